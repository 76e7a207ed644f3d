/** What a scenario's `where` picks on a surface. */
import { rounded } from '../../formats/text.ts';
import { at, largest, range, smallest } from '../../geometry/lists.ts';
import { boundsOf, length, subtract, toVec3, type Vec3 } from '../../geometry/vectors.ts';
import type { KeyPath } from '../../input/document.ts';
import { suggestion } from '../../input/fields.ts';
import { edgeKey } from '../../mesh/mesh.ts';
import type { StructuralScenario } from '../../scenario/scenario.ts';
import type { Where } from '../../scenario/structure-schema.ts';
import { edgesOf, type NamedPart, pointText, sizeOf, type Surface } from '../../mesh/surface.ts';

/** Shares of the structure's size: how exactly a coordinate must be met, and how far off `near` may be unremarked. */
const ON_BOUND = 1e-5;
const NEAR = 2e-3;

const keyOf = (edge: readonly number[]): number => edgeKey(at(edge, 0), at(edge, 1));

function rimOf({ cells }: Surface): (readonly number[])[] {
  const once = new Map<number, readonly number[]>();
  for (const edge of cells.flatMap(edgesOf)) if (!once.delete(keyOf(edge))) once.set(keyOf(edge), edge);
  return [...once.values()];
}

export class Selection {
  private readonly sets: Map<string, NamedPart>;
  private readonly size: number;
  private readonly rim: readonly (readonly number[])[];

  constructor(
    private readonly scenario: StructuralScenario,
    private readonly surface: Surface,
  ) {
    this.size = sizeOf(surface.points);
    this.rim = rimOf(surface);
    const always = { all: { points: range(surface.points.length) }, rim: { points: [...new Set(this.rim.flat())] } };
    this.sets = new Map<string, NamedPart>([...Object.entries(always), ...surface.sets]);
    for (const [name, where] of Object.entries(scenario.data.structure.sets)) {
      const path = ['structure', 'sets', name];
      if (this.named(name)) scenario.refuse(path, 'the shape has a set of this name already. Rename it.');
      this.sets.set(name, { points: this.points(where, path) });
    }
  }

  points(where: Where, path: KeyPath): number[] {
    return [...new Set(this.parts(where, path).flatMap(({ points }) => points))];
  }

  cells(where: Where, path: KeyPath): number[] {
    const parts = this.parts(where, path).map(({ points, ids }) => ({ members: new Set(points), ids }));
    const found = this.surface.cells.flatMap(({ nodes, id }, cell) =>
      parts.some(({ members, ids }) => ids?.has(id) ?? nodes.every((node) => members.has(node))) ? [cell] : [],
    );
    return found.length > 0 ? found : this.scenario.refuse(path, 'holds no whole element. Widen it.');
  }

  edges(where: Where, path: KeyPath): (readonly number[])[] {
    const all = this.surface.cells.flatMap(edgesOf);
    const found = this.parts(where, path).flatMap(({ points }) => {
      const members = new Set(points);
      const within = (edge: readonly number[]): boolean => edge.every((node) => members.has(node));
      // An inner edge may join two points of the rim, as in a corner triangle, and not lie along it.
      const onRim = this.rim.filter(within);
      return new Set(onRim.flat()).size === members.size ? onRim : all.filter(within);
    });
    const distinct = new Map(found.map((edge) => [keyOf(edge), edge]));
    const [whole] = this.surface.cells.filter((cell) => edgesOf(cell).every((edge) => distinct.has(keyOf(edge))));
    if (whole) this.scenario.refuse(path, `holds all of element ${whole.id}. Pick a line, or use a surface load.`);
    return distinct.size > 0 ? [...distinct.values()] : this.scenario.refuse(path, 'holds no edge. Widen it.');
  }

  private named(name: string): NamedPart | undefined {
    return this.sets.get(name) ?? [...this.sets].find(([known]) => known.toLowerCase() === name.toLowerCase())?.[1];
  }

  private parts(where: Where, path: KeyPath): NamedPart[] {
    const { scenario, surface } = this;
    return [where].flat().map((part, i) => {
      const own = Array.isArray(where) ? [...path, i] : path;
      if (typeof part === 'string') {
        const found = this.named(part);
        if (!found)
          return scenario.refuse(own, `there is no set "${part}". ${suggestion(part, [...this.sets.keys()])}`);
        return found.points.length > 0
          ? found
          : scenario.refuse(own, `the set "${part}" has no node of the structure.`);
      }
      const bounds = [part.x, part.y, part.z].map((extent) => [extent ?? [-Infinity, Infinity]].flat());
      if (!part.near && (part.x ?? part.y ?? part.z) === undefined)
        scenario.refuse(own, 'is empty. Give x, y, z or near.');
      const limits = bounds.map((ends) => [
        smallest(ends) - ON_BOUND * this.size,
        largest(ends) + ON_BOUND * this.size,
      ]);
      const inside = range(surface.points.length).filter((point) =>
        at(surface.points, point).every((value, k) => at(at(limits, k), 0) <= value && value <= at(at(limits, k), 1)),
      );
      if (inside.length === 0) {
        const { min, max } = boundsOf([...surface.points]);
        scenario.refuse(own, `holds no node. The mid-surface reaches from ${pointText(min)} to ${pointText(max)}.`);
      }
      return { points: part.near ? [this.nearest(inside, toVec3(part.near), own)] : inside };
    });
  }

  private nearest(points: readonly number[], place: Vec3, path: KeyPath): number {
    const distances = points.map((point) => length(subtract(at(this.surface.points, point), place)));
    const found = at(points, distances.indexOf(smallest(distances)));
    if (smallest(distances) > NEAR * this.size) {
      const taken = pointText(at(this.surface.points, found));
      this.scenario.warn(path, `the nearest node is ${rounded(smallest(distances))} mm away, at ${taken}. It is used.`);
    }
    return found;
  }
}
