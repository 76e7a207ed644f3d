/** What a static stage of plates adds to `summary.json`. */
import type { Shape } from '../../../input/shape.ts';
import type { PlyFailure, PlyState } from '../../../materials/laminate/failure.ts';

/** At a probe, in the laminate's axes and about its mid-surface. */
export interface SectionState {
  /** N/mm: xx, yy, xy. */
  readonly N: readonly number[];
  /** N mm/mm, likewise. */
  readonly M: readonly number[];
  /** N/mm: xz, yz. */
  readonly V: readonly number[];
  /** K: bottom, middle, top. */
  readonly temperatureChange: readonly number[];
  readonly plies: readonly PlyState[];
}

export interface PlateFindings {
  /** Where it is nearest, if the plies have strengths. `position` is the element's centre. */
  readonly failure?: PlyFailure & { readonly element: number; readonly position: readonly number[] };
  /** MPa: the largest. */
  readonly interlaminarShear: number;
  readonly sections: Readonly<Record<string, SectionState>>;
}

/** What a scenario's references can point at. */
export function findingsShape(probes: readonly string[]): Record<string, Shape> {
  const section: Shape = {
    N: ['force per length'],
    M: ['moment per length'],
    V: ['force per length'],
    temperatureChange: ['temperature change'],
  };
  return {
    failure: { index: 'number', reserveFactor: 'number', ply: 'number' },
    interlaminarShear: 'stress',
    sections: Object.fromEntries(probes.map((name) => [name, section])),
  };
}
