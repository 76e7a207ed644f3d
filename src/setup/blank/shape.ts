/** The shape of a scenario's blank, as far as it is known before the element size is. */
import { rounded } from '../../formats/text.ts';
import { itemsAt, largest, smallest, sum } from '../../geometry/lists.ts';
import { apart, boxOf, convexHull, type Loop, signedArea } from '../../geometry/polygons.ts';
import type { Vec2 } from '../../geometry/vectors.ts';
import type { KeyPath } from '../../input/document.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { MIRRORED_AXES, mirrorImage, type Symmetry } from '../../mesh/mesh.ts';
import type { Outline } from '../../mesh/generate/structured.ts';
import { type FilePatch, readBlank } from './file.ts';
import { planLoops } from './outline.ts';

/** What the modelled part is meshed from. A `plain` outline has a structured mesh. */
type Source = { readonly file: FilePatch } | { readonly loops: readonly Loop[]; readonly plain?: Outline };

export type BlankShape = Source & {
  /** The convex hull of the whole blank. */
  readonly hull: Loop;
  readonly narrowest: number;
  readonly widest: number;
  /** The area of the modelled part, in mm². */
  readonly area: number;
};

/** Makes a scenario's value only once. Many parts of the plan ask for the blank, whose files are read on the way. */
export function remembered<T extends object>(make: (scenario: Scenario) => T): (scenario: Scenario) => T {
  const known = new WeakMap<Scenario, T>();
  return (scenario) => {
    const value = known.get(scenario) ?? make(scenario);
    known.set(scenario, value);
    return value;
  };
}

/** Around these points of the modelled part, and their mirror images. */
export function wholeHull(points: readonly Vec2[], symmetry: Symmetry): Loop {
  return MIRRORED_AXES[symmetry].reduce(
    (hull, axis) => convexHull([...hull, ...hull.map((point) => mirrorImage(point, axis))]),
    convexHull(points),
  );
}

function sourceOf(scenario: Scenario): Source {
  const { outline, mesh, holes, elementSize } = scenario.data.blank;
  const refuse = (key: string, message: string): never => scenario.refuse(['blank', key], message);
  if (mesh) {
    if (outline) refuse('mesh', 'stands beside an outline, but a blank has one shape. Keep one of the two.');
    if (holes.length > 0) refuse('holes', 'cannot be cut into a mesh from a file. Mesh them there, or trim the part.');
    if (elementSize) refuse('elementSize', 'has no effect on a mesh from a file. Remove it.');
    return { file: readBlank(scenario, mesh) };
  }
  if (!outline) return refuse('outline', 'is missing. Add it, or a mesh.');
  const isPlain = (outline.type === 'circle' || outline.type === 'rectangle') && holes.length === 0;
  return { loops: planLoops(scenario, outline), ...(isPlain && { plain: outline }) };
}

function checkThicknesses(scenario: Scenario, widest: number): void {
  const check = (path: KeyPath, thickness: number | undefined): void => {
    if (thickness === undefined || (thickness <= widest / 2 && thickness >= widest * 1e-5)) return;
    scenario.refuse(
      ['blank', ...path, 'thickness'],
      `${thickness} mm makes no sheet of a blank ${rounded(widest)} mm wide. Check the units of both.`,
    );
  };
  check([], scenario.data.blank.thickness);
  for (const [name, { thickness }] of Object.entries(scenario.data.blank.regions)) check(['regions', name], thickness);
}

export const blankShapeOf = remembered((scenario): BlankShape => {
  const { outline, symmetry } = scenario.data.blank;
  const source = sourceOf(scenario);
  const loops = 'file' in source ? source.file.quads.map((quad) => itemsAt(source.file.points, quad)) : source.loops;
  const hull = wholeHull(loops.flat(), symmetry);
  const { min, max } = boxOf(hull);
  const few = hull.filter((_, i) => i % Math.ceil(hull.length / 1000) === 0);
  const widest =
    outline?.type === 'circle' ? outline.diameter : largest(few.map((p) => largest(few.map((q) => apart(p, q)))));
  checkThicknesses(scenario, widest);
  const narrowest = smallest([widest, max[0] - min[0], max[1] - min[1]]);
  return { ...source, hull, narrowest, widest, area: sum(loops.map(signedArea)) };
});
