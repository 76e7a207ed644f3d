/** The sheet at one moment: its mesh, its shape, and the history of its elements. Stages take one and return one. */
import { Layout } from '../compute/layout.ts';
import { Table } from '../compute/table.ts';
import type { Element } from '../elements/elements.ts';
import { gaussRule } from '../elements/gauss.ts';
import { at, range } from '../geometry/lists.ts';
import { type Vec3, ZERO } from '../geometry/vectors.ts';
import type { Material } from '../materials/material.ts';
import type { Linkage, ShaderLibrary } from '../wgsl/link.ts';
import { centreTangents, type Mesh } from './mesh.ts';

/** So that no block outgrows the 128 MiB that every GPU can bind, even with 15 thickness points. */
const LARGEST_BLOCK = 131_072;

/** The two nodes of a fibre are at position ± director. */
export interface Fibre {
  readonly position: Vec3;
  readonly director: Vec3;
}

export const AT_REST: Fibre = { position: ZERO, director: ZERO };

/** What the elements of a block have in common. */
export interface Section {
  readonly element: Element;
  readonly material: Material;
  readonly points: number;
}

/** The quadrilaterals from `first` on, one to a row of `state`. */
export interface Block extends Section {
  readonly first: number;
  readonly state: Table;
}

export interface Sheet {
  readonly mesh: Mesh;
  /** Of the blank. */
  readonly thickness: number;
  readonly places: readonly Fibre[];
  readonly velocities: readonly Fibre[];
  readonly blocks: readonly Block[];
}

/** All that an element remembers. The element's and the material's `state` say what kind each field is. */
export const STATE_RECORDS = {
  reference: 'package::elements::hexahedron::Reference',
  points: 'package::elements::section::Points',
  hourglass: 'chosen::element::Hourglass',
};

export function sectionLinkage({ element, material, points }: Section): Required<Omit<Linkage, 'generated'>> {
  const rule = gaussRule(points);
  const list = (values: number[]): string => `array<f32, ${points}>(${values.join(', ')})`;
  return {
    chosen: { element: element.shader, ...material.chosen },
    conditions: material.conditions,
    constants: {
      ...material.constants,
      POINTS: points,
      GAUSS_POINTS: list(rule.map(({ point }) => point)),
      GAUSS_WEIGHTS: list(rule.map(({ weight }) => weight)),
    },
  };
}

/** The unstressed blank, with its mid-plane at z = 0. */
export function flatSheet(shaders: ShaderLibrary, mesh: Mesh, thickness: number, section: Section): Sheet {
  const layout = new Layout(shaders, { records: STATE_RECORDS }, sectionLinkage(section));
  const blocks = range(Math.ceil(mesh.quads.length / LARGEST_BLOCK)).map((index): Block => {
    const first = index * LARGEST_BLOCK;
    const state = Table.zeros(layout, Math.min(LARGEST_BLOCK, mesh.quads.length - first), 'f64');
    for (let row = 0; row < state.rows; row++) {
      const { a1, a2, area } = centreTangents(mesh, at(mesh.quads, first + row));
      state.set(row, 'reference', { a1, a2, mass: section.material.density * area * thickness });
    }
    return { ...section, first, state };
  });
  const director: Vec3 = [0, 0, thickness / 2];
  const places = mesh.points.map(([x, y]): Fibre => ({ position: [x, y, 0], director }));
  return { mesh, thickness, places, velocities: places.map(() => AT_REST), blocks };
}
