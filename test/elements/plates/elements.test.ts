import { EigenvalueDecomposition } from 'ml-matrix';
import { expect, test } from 'vitest';
import { add, cross, dot, normalize } from '../../../src/geometry/vectors.ts';
import { areaOf, elementOf } from '../../../src/elements/plates/cells.ts';
import { times } from '../../../src/geometry/dense.ts';
import { axesOf, LOW_RULE, massOf, stiffnessOf } from '../../../src/elements/plates/element.ts';
import { Laminate } from '../../../src/materials/laminate/theory.ts';
import { meshShape } from '../../stages/structural/models.ts';
import { expectNear, solved } from './models.ts';

const CORNERS = {
  3: [
    [0, 0],
    [2, 0.3],
    [0.6, 1.5],
  ],
  4: [
    [0, 0],
    [2, 0.3],
    [1.7, 1.2],
    [-0.2, 1.6],
  ],
};
const KINDS = [
  ['dkt', 'tri3'],
  ['dst', 'tri3'],
  ['dkq', 'quad4'],
  ['dsq', 'quad4'],
  ['q4g', 'quad4'],
  ['coque3d', 'tri6'],
  ['coque3d', 'quad8'],
];
const material = { constants: { E1: 25, E2: 1, nu12: 0.25, G12: 0.5, G13: 0.5, G23: 0.2 }, density: 3 };
const laminate = new Laminate([0.3, 1.4].map((angle) => ({ material, angle, thickness: 0.1 })));

function cellOf(name, shape, heightAt = () => 0) {
  const corners = shape.startsWith('tri') ? 3 : 4;
  const ends = CORNERS[corners];
  const middles =
    name === 'coque3d' ? ends.map((end, k) => end.map((value, i) => (value + ends[(k + 1) % corners][i]) / 2)) : [];
  const positions = [...ends, ...middles].map(([x, y]) => [x, y, heightAt(x, y)]);
  return { name, shape, corners, positions, points: positions, laminate, axes: axesOf([1, 0, 0], [0, 0, 1]) };
}

/** With COQUE_3D's centre, whose shifts count for nothing. */
const nodesOf = ({ name, positions, corners }) =>
  name === 'coque3d'
    ? [
        ...positions,
        positions
          .slice(0, corners)
          .reduce(add)
          .map((value) => value / corners),
      ]
    : positions;

test.each(KINDS)('%s on a distorted %s has an even strain and curvature exactly, without shear', (name, shape) => {
  const cell = cellOf(name, shape);
  const element = elementOf(cell);
  const motion = nodesOf(cell).flatMap(([x, y]) => [
    x + 4 * y,
    2 * y - x,
    -(2 * x * x + 2.5 * y * y + 3 * x * y),
    -(5 * y + 3 * x),
    4 * x + 3 * y,
    -2.5,
  ]);
  for (const { at } of LOW_RULE[cell.corners]) {
    const { strains, shear, drilling } = element.sampleAt(at);
    const found = [strains, shear, drilling].flatMap((rows) => times(rows, times(element.links, motion)));
    [1, 2, 3, 4, 5, 6, 0, 0, 0].forEach((value, k) => expect(found[k]).toBeCloseTo(value, 9));
  }
});

test.each(KINDS)('%s on a curved %s resists no rigid motion', (name, shape) => {
  const cell = cellOf(name, shape, (x, y) => 0.1 * x * y - 0.05 * y * y);
  const stiffness = stiffnessOf(elementOf(cell), areaOf(cell));
  const turn = [0.3, -0.7, 0.5];
  const forces = times(
    stiffness,
    nodesOf(cell).flatMap((place) => [...add([1, 2, 3], cross(turn, place)), ...turn]),
  );
  expect(Math.hypot(...forces)).toBeLessThan(1e-12);
});

test.each(KINDS)('%s on a %s has its mass, and no spurious mode but that of the nine nodes', (name, shape) => {
  const cell = cellOf(name, shape);
  const values = new EigenvalueDecomposition(stiffnessOf(elementOf(cell), areaOf(cell)), { assumeSymmetric: true })
    .realEigenvalues;
  const unused = name === 'coque3d' ? 3 : 0;
  expect(values.filter((value) => Math.abs(value) < 1e-11).length - unused).toBe(shape === 'quad8' ? 7 : 6);
  const direction = normalize([1, 2, 3]);
  const momenta = times(
    massOf(elementOf(cell)),
    nodesOf(cell).flatMap(() => [...direction, 0, 0, 0]),
  );
  const mass = nodesOf(cell).reduce((total, _, k) => total + dot(direction, momenta.slice(6 * k, 6 * k + 3)), 0);
  expectNear(mass, 3 * 0.2 * (cell.corners === 3 ? 1.41 : 2.425), 1e-12);
});

/** MacNeal and Harder's (1985) patch, with one of its five cells split. */
const PATCH = [
  [0, 0],
  [24, 0],
  [24, 12],
  [0, 12],
  [4, 2],
  [18, 3],
  [16, 8],
  [8, 8],
].map((point) => [...point, 0]);
const QUADS = [
  [0, 1, 5, 4],
  [1, 2, 6, 5],
  [2, 3, 7, 6],
  [3, 0, 4, 7],
  [4, 5, 6, 7],
];
const patch = (isMixed, h) => `
material: { elastic: { E: 1e6, nu: 0 } }
structure:
  shape: ${meshShape(
    PATCH,
    QUADS.flatMap((nodes, i) =>
      isMixed && i === 4
        ? [
            ['S3', 5, [4, 5, 6]],
            ['S3', 6, [4, 6, 7]],
          ]
        : [['S4', i + 1, nodes]],
    ),
  )}
  thickness: ${h}
  offset: ${h / 2}
  supports: { root: { where: { x: 0 } } }
  loads: { pull: { type: edge, where: { x: 24 }, force: [12, 0, 0] } }
  probes: { inner: { near: [18, 3, 0] } }
stages: [{ type: static }]
`;

// DST and DSQ are conforming enough only while they are thin.
test.each([
  ['[dkq, dkt]', 0.5],
  ['[dsq, dst]', 0.002],
  ['q4g', 0.5],
  ['coque3d', 0.5],
])('%s passes the patch test under an eccentric pull', async (element, h) => {
  const [{ probes, sections }] = await solved(patch(element !== 'q4g', h), { element });
  const curvature = h / 2 / ((1e6 * h ** 3) / 12);
  expectNear(probes.inner.z, (curvature * 18 ** 2) / 2, 1e-7);
  const { N, M, V } = sections.inner;
  [1, 0, 0, -h / 2, 0, 0, 0, 0].forEach((value, k) => expect([...N, ...M, ...V][k]).toBeCloseTo(value, 7));
});

const STRIP = `
material: { elastic: { E: 1.2e6, nu: 0 } }
structure:
  shape: { type: plate, length: 10, width: 1 }
  divisions: [6, 1]
  thickness: 0.1
  supports: { root: { where: left } }
  loads: { pull: { type: edge, where: right, force: [1, 0, 0] } }
  probes: { tip: right }
stages: [{ type: static }]
`;

test.each(['dkt', 'dst', 'dkq', 'dsq', 'q4g', 'coque3d', 'coque3d-7'])(
  'a strip of %s that is pulled on its bottom face bends as a beam',
  async (element) => {
    const [{ probes, sections }] = await solved(STRIP, { element, offset: 0.05 });
    expectNear(probes.tip.z, 0.025, 1e-3);
    expectNear(probes.tip.x, 3.333e-4, 1e-3);
    // DST is nonconforming.
    expectNear(sections.tip.M[0], -0.05, element === 'dst' ? 0.01 : 1e-3);
  },
);

test.each(['dkq', 'coque3d'])(
  'an offset arc of %s has the stiffness of the one at its mid-surface',
  async (element) => {
    const bent = async (radius, offset) =>
      (
        await solved(STRIP, {
          ...{
            element,
            offset,
            shape: `{ type: cylinder, radius: ${radius}, length: 1, angle: 90 }`,
            divisions: [1, 6],
          },
          ...{
            'supports.root.where': 'front',
            'probes.tip': 'back',
            'loads.pull': '{ type: edge, where: back, force: [0, 1, 0] }',
          },
        })
      )[0].probes.tip.y;
    // The force is radial there, and so has no lever about the mid-surface.
    expectNear(await bent(4, 1), await bent(5, 0), 1e-6);
  },
);
