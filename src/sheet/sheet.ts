/** The sheet at one moment: its mesh, its shape, and the history of its elements. Stages take one and return one. */
import { Layout } from '../compute/layout.ts';
import type { Table } from '../compute/table.ts';
import type { Element } from '../elements/element.ts';
import { type List, PackedList, type Packing, VEC3 } from '../geometry/packed-list.ts';
import { gaussRule } from '../mesh/quadrature.ts';
import { at, range, smallest, sum } from '../geometry/lists.ts';
import { toVec3, type Vec3 } from '../geometry/vectors.ts';
import type { LimitCurve } from '../materials/limit-curve.ts';
import type { Material } from '../materials/material.ts';
import type { Linkage, ShaderLibrary } from '../wgsl/link.ts';
import { centreTangents, type BlankMesh, type Quad } from '../mesh/mesh.ts';
import { DerivedTable } from './derived-table.ts';

/** So that no block outgrows the 128 MiB that every GPU can bind, even with 15 thickness points. */
export const LARGEST_BLOCK = 131_072;

/** The two nodes of a node pair are at position ± director. */
export interface NodePair {
  readonly position: Vec3;
  readonly director: Vec3;
}

export const NODE_PAIR: Packing<NodePair> = {
  width: 6,
  allocate: VEC3.allocate,
  read: (data, i) => ({ position: VEC3.read(data, i), director: VEC3.read(data, i + 3) }),
  write(data, i, { position, director }) {
    VEC3.write(data, i, position);
    VEC3.write(data, i + 3, director);
  },
};

export const nodePairsOf = (pairs: List<NodePair>): PackedList<NodePair> => PackedList.of(NODE_PAIR, pairs);

/** The velocities of so many node pairs at rest. */
export const atRest = (count: number): PackedList<NodePair> => PackedList.zeros(NODE_PAIR, count);

/** A part of a tailored blank. */
interface Region {
  readonly name: string;
  /** The region's own forming limit curve, which takes the place of the blank's. */
  readonly limitCurve: LimitCurve | undefined;
}

/** What the elements of a block have in common. */
export interface Section {
  readonly element: Element;
  readonly material: Material;
  readonly points: number;
  readonly region?: Region;
}

/** The next `count` quadrilaterals of a blank. */
export interface Piece {
  readonly section: Section;
  readonly thickness: number;
  readonly count: number;
}

/** The quadrilaterals from `first` on, one to a row of `state`. */
export interface Block extends Section {
  readonly first: number;
  /** While the sheet is unstressed, its numbers are made on demand and take no memory. */
  readonly state: Table;
}

/** One ply of a stack: so many of the mesh's points and quadrilaterals, which it shares with no other. */
export interface Layer {
  readonly firstPoint: number;
  readonly firstQuad: number;
  readonly mesh: BlankMesh;
  readonly thickness: number;
  /** The z of its mid-plane in the blank. */
  readonly level: number;
}

export interface Sheet {
  readonly mesh: BlankMesh;
  /** The plies from the bottom up, if the blank is a stack. */
  readonly layers?: readonly Layer[];
  /**
   * What node pairs remember beside their motion, such as their temperature: a number for each, by its column's name.
   */
  readonly carried?: Readonly<Record<string, Float64Array>>;
  /** mm. The thickness of the blank, where it is thinnest. */
  readonly thickness: number;
  /** mm. The thickness of the blank at each node pair, if it is not the same everywhere. */
  readonly nodePairThicknesses?: readonly number[];
  readonly positions: PackedList<NodePair>;
  readonly velocities: PackedList<NodePair>;
  readonly blocks: readonly Block[];
}

/** All that an element remembers. The element's and the material's `state` say what kind each field is. */
export const STATE_RECORDS = {
  reference: 'package::elements::shared::hexahedron::Reference',
  points: 'package::elements::shared::section::Points',
  hourglass: 'chosen::element::State',
};

export function sectionLinkage({
  element,
  material,
  points,
}: Omit<Section, 'element'> & { element: Pick<Element, 'shader' | 'linkage'> }): Required<Omit<Linkage, 'generated'>> {
  const rule = gaussRule(points);
  const list = (values: number[]): string => `array<f32, ${points}>(${values.join(', ')})`;
  return {
    chosen: { element: element.shader, ...element.linkage?.chosen, ...material.chosen },
    conditions: { ...element.linkage?.conditions, ...material.conditions },
    constants: {
      ...element.linkage?.constants,
      ...material.constants,
      POINTS: points,
      GAUSS_POINTS: list(rule.map(({ point }) => point)),
      GAUSS_WEIGHTS: list(rule.map(({ weight }) => weight)),
    },
  };
}

export function blankNodePairThicknesses({ mesh, thickness, nodePairThicknesses }: Sheet): readonly number[] {
  return nodePairThicknesses ?? mesh.points.map(() => thickness);
}

/** mm. The thickness that each element had in the blank. Thinning is measured against it. */
export function blankThicknesses({ mesh, thickness, nodePairThicknesses }: Sheet): number[] {
  return mesh.cells.map((quad) => (nodePairThicknesses ? meanAt(quad, nodePairThicknesses) : thickness));
}

/** The forming limit curve of each element. `curve` is that of the blank outside its regions. */
export function limitCurvesOf({ blocks, mesh }: Sheet, curve: Region['limitCurve']): Region['limitCurve'][] {
  const curves = blocks.map(({ region, first }, i) =>
    Array<typeof curve>((blocks[i + 1]?.first ?? mesh.cells.length) - first).fill(region ? region.limitCurve : curve),
  );
  return ([] as (typeof curve)[]).concat(...curves);
}

const meanAt = (quad: Quad, values: readonly number[]): number => sum(quad.map((nodePair) => at(values, nodePair))) / 4;

/** Elements share their node pairs, so a step in thickness becomes a ramp over the element on each side of it. */
export function thicknessesAtNodePairs(mesh: BlankMesh, pieces: readonly Omit<Piece, 'section'>[]): number[] {
  const meeting = mesh.points.map((): number[] => []);
  let first = 0;
  for (const { thickness, count } of pieces) {
    for (const nodePair of mesh.cells.slice(first, (first += count)).data) {
      if (!at(meeting, nodePair).includes(thickness)) at(meeting, nodePair).push(thickness);
    }
  }
  return meeting.map((values) => sum(values) / values.length);
}

/** The unstressed blank, with its mid-plane at z = 0. */
export function flatSheet(shaders: ShaderLibrary, mesh: BlankMesh, thickness: number, section: Section): Sheet {
  return tailoredSheet(shaders, mesh, [{ section, thickness, count: mesh.cells.length }]);
}

/** The unstressed blank, made of pieces that share the mid-plane z = 0. */
export function tailoredSheet(shaders: ShaderLibrary, mesh: BlankMesh, pieces: readonly Piece[]): Sheet {
  const thickness = smallest(pieces.map((piece) => piece.thickness));
  const isUniform = pieces.every((piece) => piece.thickness === thickness);
  const atNodePairs = isUniform ? undefined : thicknessesAtNodePairs(mesh, pieces);
  const blocks = pieces.flatMap(({ section, count }, i) => {
    const start = sum(pieces.slice(0, i).map((piece) => piece.count));
    const layout = new Layout(shaders, { records: STATE_RECORDS }, sectionLinkage(section));
    return range(Math.ceil(count / LARGEST_BLOCK)).map((index): Block => {
      const first = start + index * LARGEST_BLOCK;
      const state = new DerivedTable(layout, Math.min(LARGEST_BLOCK, start + count - first), (table) => {
        for (let row = 0; row < table.rows; row++) {
          const quad = at(mesh.cells, first + row);
          const { a1, a2, area } = centreTangents(mesh, quad);
          const mass = section.material.density * area * (atNodePairs ? meanAt(quad, atNodePairs) : thickness);
          table.set(row, 'reference.a1', a1);
          table.set(row, 'reference.a2', a2);
          table.set(row, 'reference.mass', mass);
        }
      });
      return { ...section, first, state };
    });
  });
  const positions = PackedList.filled(NODE_PAIR, mesh.points.length, (i) => ({
    position: toVec3(at(mesh.points, i)),
    director: toVec3([0, 0, (atNodePairs ? at(atNodePairs, i) : thickness) / 2]),
  }));
  const velocities = atRest(positions.length);
  return { mesh, thickness, ...(atNodePairs && { nodePairThicknesses: atNodePairs }), positions, velocities, blocks };
}
