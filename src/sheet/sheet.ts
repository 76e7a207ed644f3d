/** The sheet at one moment: its mesh, its shape, and the history of its elements. Stages take one and return one. */
import { Layout } from '../compute/layout.ts';
import { Table } from '../compute/table.ts';
import type { Element } from '../elements/elements.ts';
import { gaussRule } from '../mesh/quadrature.ts';
import { at, range, smallest, sum } from '../geometry/lists.ts';
import { type Vec3, ZERO } from '../geometry/vectors.ts';
import type { Material } from '../materials/material.ts';
import type { Linkage, ShaderLibrary } from '../wgsl/link.ts';
import { centreTangents, type Mesh, type Quad } from '../mesh/mesh.ts';

/** So that no block outgrows the 128 MiB that every GPU can bind, even with 15 thickness points. */
export const LARGEST_BLOCK = 131_072;

/** The two nodes of a fibre are at position ± director. */
export interface Fibre {
  readonly position: Vec3;
  readonly director: Vec3;
}

export const AT_REST: Fibre = { position: ZERO, director: ZERO };

/** A part of a tailored blank. */
interface Region {
  readonly name: string;
  /** Its own, which it has in place of the blank's. */
  readonly limitCurve: { readonly minor: readonly number[]; readonly major: readonly number[] } | undefined;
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
  readonly state: Table;
}

/** One ply of a stack: so many of the mesh's points and quadrilaterals, which it shares with no other. */
export interface Layer {
  readonly firstPoint: number;
  readonly firstQuad: number;
  readonly mesh: Mesh;
  readonly thickness: number;
  /** The z of its mid-plane in the blank. */
  readonly level: number;
}

export interface Sheet {
  readonly mesh: Mesh;
  /** From the bottom up, if the blank is a stack. */
  readonly layers?: readonly Layer[];
  /** What fibres remember beside their motion, such as their temperature: a number for each, by its column's name. */
  readonly carried?: Readonly<Record<string, Float64Array>>;
  /** Of the blank, where it is thinnest. */
  readonly thickness: number;
  /** Of the blank at each fibre, if it is not the same everywhere. */
  readonly fibreThicknesses?: readonly number[];
  readonly places: readonly Fibre[];
  readonly velocities: readonly Fibre[];
  readonly blocks: readonly Block[];
}

/** All that an element remembers. The element's and the material's `state` say what kind each field is. */
export const STATE_RECORDS = {
  reference: 'package::elements::shared::hexahedron::Reference',
  points: 'package::elements::shared::section::Points',
  hourglass: 'chosen::element::Hourglass',
};

export function sectionLinkage({ element, material, points }: Section): Required<Omit<Linkage, 'generated'>> {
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

export function blankFibreThicknesses({ mesh, thickness, fibreThicknesses }: Sheet): readonly number[] {
  return fibreThicknesses ?? mesh.points.map(() => thickness);
}

/** Of each element in the blank. Thinning is measured against these. */
export function blankThicknesses({ mesh, thickness, fibreThicknesses }: Sheet): number[] {
  return mesh.quads.map((quad) => (fibreThicknesses ? meanAt(quad, fibreThicknesses) : thickness));
}

/** Of each element. `curve` is that of the blank outside its regions. */
export function limitCurvesOf({ blocks }: Sheet, curve: Region['limitCurve']): Region['limitCurve'][] {
  const curves = blocks.map(({ region, state }) =>
    Array<typeof curve>(state.rows).fill(region ? region.limitCurve : curve),
  );
  return ([] as (typeof curve)[]).concat(...curves);
}

const meanAt = (quad: Quad, values: readonly number[]): number => sum(quad.map((fibre) => at(values, fibre))) / 4;

/** Elements share their fibres, so a step in thickness becomes a ramp over the element on each side of it. */
export function thicknessesAtFibres(mesh: Mesh, pieces: readonly Omit<Piece, 'section'>[]): number[] {
  const meeting = mesh.points.map((): number[] => []);
  let first = 0;
  for (const { thickness, count } of pieces) {
    for (const fibre of mesh.quads.slice(first, (first += count)).flat()) {
      if (!at(meeting, fibre).includes(thickness)) at(meeting, fibre).push(thickness);
    }
  }
  return meeting.map((values) => sum(values) / values.length);
}

/** The unstressed blank, with its mid-plane at z = 0. */
export function flatSheet(shaders: ShaderLibrary, mesh: Mesh, thickness: number, section: Section): Sheet {
  return tailoredSheet(shaders, mesh, [{ section, thickness, count: mesh.quads.length }]);
}

/** Likewise, of pieces that share the mid-plane. */
export function tailoredSheet(shaders: ShaderLibrary, mesh: Mesh, pieces: readonly Piece[]): Sheet {
  const thickness = smallest(pieces.map((piece) => piece.thickness));
  const isUniform = pieces.every((piece) => piece.thickness === thickness);
  const atFibres = isUniform ? mesh.points.map(() => thickness) : thicknessesAtFibres(mesh, pieces);
  const blocks = pieces.flatMap(({ section, count }, i) => {
    const start = sum(pieces.slice(0, i).map((piece) => piece.count));
    const layout = new Layout(shaders, { records: STATE_RECORDS }, sectionLinkage(section));
    return range(Math.ceil(count / LARGEST_BLOCK)).map((index): Block => {
      const first = start + index * LARGEST_BLOCK;
      const state = Table.zeros(layout, Math.min(LARGEST_BLOCK, start + count - first), 'f64');
      for (let row = 0; row < state.rows; row++) {
        const quad = at(mesh.quads, first + row);
        const { a1, a2, area } = centreTangents(mesh, quad);
        const mass = section.material.density * area * (isUniform ? thickness : meanAt(quad, atFibres));
        state.set(row, 'reference', { a1, a2, mass });
      }
      return { ...section, first, state };
    });
  });
  const places = mesh.points.map(([x, y], i): Fibre => ({
    position: [x, y, 0],
    director: [0, 0, at(atFibres, i) / 2],
  }));
  const velocities = places.map(() => AT_REST);
  return { mesh, thickness, ...(!isUniform && { fibreThicknesses: atFibres }), places, velocities, blocks };
}
