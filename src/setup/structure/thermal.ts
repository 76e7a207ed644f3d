/** From a scenario's thermal loads to the temperatures that each brings. */
import { type Vec3, ZERO } from '../../geometry/vectors.ts';
import type { KeyPath, Refuse } from '../../input/document.ts';
import type { Selection } from './selection.ts';
import type { Where } from '../../scenario/structure-schema.ts';
import { centreOf, weighted } from '../../mesh/surface.ts';
import type { PlateCell } from '../../elements/plates/cells.ts';
import { conduct, type Conduction } from '../../solvers/implicit/plates/conduction.ts';
import type { Temperatures } from '../../solvers/implicit/plates/thermal.ts';
import { shapesAt } from '../../elements/plates/element.ts';
import { type Heating, heatingOf, type PlyMaterial } from '../../materials/laminate/plies.ts';
import type { ThermalData } from '../../materials/laminate/schema.ts';

interface Site {
  readonly selection: Selection;
  readonly points: readonly Vec3[];
  readonly cells: readonly PlateCell[];
  readonly materials: readonly PlyMaterial[];
  readonly refuse: Refuse;
}

const LEVELS = { bottom: [0], top: [2], all: [0, 1, 2] };

function conductionOf(
  { selection, refuse }: Site,
  data: Extract<ThermalData<Where>, { type: 'conduction' }>,
  path: KeyPath,
): Conduction {
  const fixed = new Map<number, number>();
  const exchanges = data.boundaries.flatMap(
    ({ where, face, temperature, transfer, flux }, i): Conduction['exchanges'] => {
      const own = [...path, 'boundaries', i];
      if ((temperature === undefined) === (flux === undefined) || (transfer !== undefined && temperature === undefined))
        refuse(own, 'takes a temperature, a temperature with a transfer, or a flux. Give one of these.');
      const change = (temperature ?? data.stressFree) - data.stressFree;
      if (transfer !== undefined || flux !== undefined) {
        const exchange = { transfer: transfer ?? 0, inflow: flux ?? (transfer ?? 0) * change };
        const levels = LEVELS[face].filter((level) => level !== 1);
        return selection
          .cells(where, [...own, 'where'])
          .flatMap((cell) => levels.map((level) => ({ cell, level, ...exchange })));
      }
      for (const point of selection.points(where, [...own, 'where'])) {
        for (const unknown of LEVELS[face].map((level) => 3 * point + level)) {
          if ((fixed.get(unknown) ?? change) !== change)
            refuse(
              [...own, 'where'],
              'has a node to which an earlier boundary gives another temperature. Part the two.',
            );
          fixed.set(unknown, change);
        }
      }
      return [];
    },
  );
  if (data.time === undefined && data.boundaries.every(({ temperature }) => temperature === undefined))
    refuse([...path, 'boundaries'], 'have no temperature, so the flow never becomes steady. Add one, or a time.');
  return { fixed, exchanges, time: data.time };
}

/** Checks a load now, and returns what finds its temperatures. */
export function planThermal(site: Site, data: ThermalData<Where>, path: KeyPath): () => Temperatures {
  const { selection, points, cells, materials, refuse } = site;
  const need = (key: keyof PlyMaterial, what: string): void => {
    const lacking = materials.find((material) => material[key] === undefined);
    if (lacking) refuse([...lacking.path, key], `is missing, and ${what} needs it. Add it.`);
  };
  need('expansion', 'a thermal load');
  if (data.type === 'temperature') {
    const [heating, heated] = [heatingOf(data, path, refuse), new Set(selection.cells(data.where, [...path, 'where']))];
    return () => ({ cells: cells.map((_, cell) => (heated.has(cell) ? heating : ZERO)) });
  }
  need('conductivity', 'conduction');
  if (data.time !== undefined) need('specificHeat', 'conduction with a time');
  const problem = conductionOf(site, data, path);
  return () => {
    const found = conduct(points, cells, problem);
    const atCentre = ({ shape, nodes }: PlateCell): Heating =>
      weighted(
        shapesAt(shape, centreOf(shape)).values,
        nodes.map((node) => found[node] ?? ZERO),
      );
    return { points: found, cells: cells.map(atCentre) };
  };
}
