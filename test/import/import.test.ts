import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { benchOn, normalProbe, withBench } from '../../src/materials/calibration/probes.ts';
import { figuresOf, unitStress } from '../../src/materials/calibration/yield-fit.ts';
import { InputError } from '../../src/formats/input-error.ts';
import { nodePlatform } from '../../src/platform/node.ts';
import { damaged } from '../formats/files.ts';
import { contact, curve, deck, imported } from './decks.ts';

const motion = (card, points, id = 1) => `*BOUNDARY_PRESCRIBED_MOTION_RIGID\n${card}\n${curve(id, points)}`;
const brief = ({ stages }) => stages.map(({ move, force, duration }) => [duration, move, force]);

it('carries a deck over in mm, N, MPa and s', () => {
  const { units, title, material, blank, tools, supports, stages, notCarried } = imported();
  expect([units, title]).toEqual(['mm-kg-ms', 'Channel']);
  expect(material).toEqual({
    elastic: { E: 210_000, nu: 0.3 },
    density: '7850 kg/m3',
    hardening: { type: 'linear', Y0: 150, H: 500 },
    yield: { type: 'hill48', r0: 1.6, r45: 1.6, r90: 1.6 },
  });
  expect(blank).toEqual({ mesh: { file: 'main.k', part: 'part 1', offset: [0, 0, -10] }, thickness: 1 });
  expect(tools.die).toEqual({
    ...{ type: 'mesh', file: 'main.k', part: 'part 2', offset: [0, 0, -10] },
    ...{ side: 'below', position: 'as-given', thickness: 0, friction: 0.1 },
  });
  expect([tools.punch.side, tools.holder.side]).toEqual(['above', 'above']);
  expect(Object.values(supports)).toEqual([
    { where: { x: [-0.001, 0.001], y: [-0.001, 4.001] }, fix: ['x'], hinged: false },
  ]);
  expect(stages).toEqual([{ type: 'form', move: { punch: 10 }, force: { holder: 500 }, duration: 0.006 }]);
  expect(notCarried).toEqual([{ keyword: '*DATABASE_GLSTAT', place: 'main.k:8', matters: false }]);
});

it('lists the cards and fields that it leaves out', () => {
  const { notCarried, said, scenario } = imported({
    extra: `*LOAD_NODE_POINT\n1020,1,2\n*CONSTRAINED_RIGID_BODY_STOPPERS\n4\n${curve(9, [
      [0, 0],
      [1, 1],
    ])}`,
    die: contact(2, undefined, '0.2,0.1,5'),
  });
  expect(notCarried.map(({ keyword, matters }) => `${keyword} ${matters}`).slice(1)).toEqual([
    '*LOAD_NODE_POINT true',
    '*CONSTRAINED_RIGID_BODY_STOPPERS true',
    '*DEFINE_CURVE false',
  ]);
  expect(said).toContain('The fall of friction to FD');
  expect(scenario).toMatch(/^# +main.k:\d+: \*LOAD_NODE_POINT$/m);
});

it('takes a body load for gravity only if it is that', () => {
  const loaded = (factor) =>
    imported({
      weight: `*LOAD_BODY_Z\n9,${factor}\n${curve(9, [
        [0, 1],
        [9, 1],
      ])}`,
    });
  expect(loaded(0.00981).stages[0].gravity).toBe(true);
  expect(loaded(-0.00981).notCarried.at(-1)).toMatchObject({ keyword: '*LOAD_BODY_Z', matters: true });
});

describe('motion', () => {
  const alone = (card, points) => brief(imported({ motion: motion(card, points), load: '' }));

  it('is the integral of a velocity, which is zero beyond its curve', () =>
    expect(
      alone('3,3,0,1,-1', [
        [0, 0],
        [3, 8],
      ]),
    ).toEqual([[0.003, { punch: 12 }, undefined]]));

  it('is the double integral of an acceleration', () =>
    // t³/6 until t = 2, and then a speed of 2.
    expect(
      alone('3,3,1,1,-1', [
        [0, 0],
        [2, 2],
      ])[0][1].punch,
    ).toBeCloseTo(8 / 6 + 8, 7));

  it('starts its curve at its birth, and stops at its death', () =>
    expect(
      alone('3,3,2,1,-1,0,4,1', [
        [0, 0],
        [10, 20],
      ]),
    ).toEqual([[0.004, { punch: 6 }, undefined]]));

  it('makes a stage of the way back', () =>
    expect(
      alone('3,3,0,1,-1', [
        [0, 4],
        [6, -2],
      ]).map(([time, { punch }]) => [time, punch]),
    ).toEqual([
      [0.004, 8],
      [0.002, -2],
    ]));

  it('covers the distance of a smooth curve', () => {
    const smooth = '*BOUNDARY_PRESCRIBED_MOTION_RIGID\n3,3,0,1,-1\n*DEFINE_CURVE_SMOOTH\n1,0,7.5,0,0,1,2';
    expect(brief(imported({ motion: smooth, load: '' }))).toEqual([[0.00475, { punch: 7.5 }, undefined]]);
  });

  it('closes the holder, then presses it while the punch moves', () => {
    const both = `${motion(
      '4,3,0,3,-1,0,1',
      [
        [0, 0.2],
        [9, 0.2],
      ],
      3,
    )}\n${motion('3,3,0,1,-1,0,0,1', [
      [0, 2],
      [9, 2],
    ])}`;
    expect(brief(imported({ motion: both }))).toEqual([
      [0.001, { holder: 0.2 }, undefined],
      [0.005, { punch: 10 }, { holder: 500 }],
    ]);
  });

  it('keeps two tools in step', () => {
    const both = `${motion(
      '4,3,2,3,-1',
      [
        [0, 0],
        [3, 1],
        [6, 6],
      ],
      3,
    )}\n${motion('3,3,2,1,-1', [
      [0, 0],
      [6, 6],
    ])}`;
    expect(imported({ motion: both }).stages.map(({ move }) => move)).toEqual([
      { punch: 3, holder: 1 },
      { punch: 3, holder: 5 },
    ]);
  });

  it('makes a stage of each level of force', () => {
    const load = `*LOAD_RIGID_BODY\n4,3,2,-1\n${curve(2, [
      [0, 1],
      [2, 1],
      [2, 3],
      [6, 3],
    ])}`;
    expect(brief(imported({ load }))).toEqual([
      [0.002, { punch: 3 }, { holder: 1000 }],
      [0.004, { punch: 7 }, { holder: 3000 }],
    ]);
  });

  it('becomes a path where a tool also goes sideways', () => {
    const both = `${motion(
      '3,1,2,3',
      [
        [0, 0],
        [2, 0],
        [6, 5],
      ],
      3,
    )}\n${motion('3,3,2,1', [
      [0, 0],
      [2, -1],
      [6, -1],
    ])}`;
    expect(imported({ motion: both }).stages.map(({ path }) => path)).toEqual([
      {
        punch: [
          [0, 0, -1],
          [5, 0, -1],
        ],
      },
    ]);
  });

  it('drives a set of the blank', () => {
    const { supports, stages } = imported({
      symmetry: '*SET_NODE_LIST\n5\n1020,1120,1220\n*BOUNDARY_PRESCRIBED_MOTION_SET\n5,1,0,1,0.5',
    });
    expect(supports['support 1']).toEqual({ where: { set: 'node set 5' }, fix: ['x'], hinged: true });
    expect(stages[0].drive).toEqual({ 'support 1': { x: 2.5 } });
  });
});

describe('tools', () => {
  it.each([
    ['AUTOMATIC_SURFACE_TO_SURFACE', '', 0.4],
    ['AUTOMATIC_SURFACE_TO_SURFACE', ',,,,,0.5', 0.2],
    ['AUTOMATIC_NODES_TO_SURFACE', ',,,0.1', 0.1],
    ['FORMING_SURFACE_TO_SURFACE', ',,,-1.1', -1.1],
    ['SURFACE_TO_SURFACE', '', -1],
  ])('get the thickness that %s with "%s" gives them', (kind, third, thickness) =>
    expect(imported({ die: contact(2, kind, '0.1', third) }).tools.die.thickness).toBe(thickness),
  );

  it('may be parts whose nodes are all held, but a blank in plane strain is none', () => {
    const { tools, blank, said } = imported({
      parts: '*PART\nblank\n1,1,1\ndie\n2,2,1\npunch\n3,2,3\nholder\n4,2,3\n*SECTION_SHELL\n1,16\n1\n2,2\n0.4',
      held: '*SET_NODE_GENERAL_TITLE\nLower die\n1\nPART,2\n*SET_NODE_GENERAL\n2\nPART,1',
      fixed: '*BOUNDARY_SPC_SET\n1,0,1,1,1\n2,0,0,1,0',
    });
    expect([Object.keys(tools), blank.mesh.part]).toEqual([['Lower die', 'punch', 'holder'], 'part 1']);
    expect(said).toContain('"Lower die" is taken for a rigid tool');
  });

  it('are one where the deck merges them', () => {
    const { tools, stages } = imported({ load: '*CONSTRAINED_RIGID_BODIES\n3,4' });
    expect([tools.punch.part, stages[0].move]).toEqual([['part 3', 'part 4'], { punch: 10 }]);
  });

  it('are reported where they would crush the sheet', () => {
    expect(imported().said).not.toContain('crush');
    // The walls are 1.5 mm apart, and half of the die's thickness lies between them.
    const thick = imported({
      die: contact(2, 'AUTOMATIC_SURFACE_TO_SURFACE', '0.1', ',,,2'),
      motion: motion('3,3,2,1', [
        [0, 0],
        [6, -15],
      ]),
    });
    expect(thick.said).toMatch(/"punch" and "die" close to 0.5 mm near \(10.5, /);
  });

  it('get drawbeads', () => {
    const bead = `*CONTACT_DRAWBEAD\n6,1,4,3\n0.1\n\n7,8,4,0.5\n*SET_NODE_LIST\n6\n4001,4101\n${curve(7, [
      [0, 0],
      [4, 0.2],
    ])}\n${curve(8, [
      [0, 0],
      [4, 0.05],
    ])}`;
    expect(imported({ bead }).drawbeads['bead 1']).toEqual({
      line: [
        [30, -3],
        [30, 7],
      ],
      restraint: 105,
      uplift: 50,
      depth: 4,
    });
  });
});

describe('materials', () => {
  const of = (material) => imported({ material }).material;
  const barlat = (first, second, axes = '2\n,,,1,0,0\n') =>
    `*MAT_3-PARAMETER_BARLAT\n1,7.85e-6,210,0.3,${first}\n${second}\n${axes}`;
  const yld2000 = (first, second, data) => `*MAT_133\n1,2.7e-6,70,0.33,${first}\n${second}\n${data}\n2\n,,,1,0,0\n`;

  async function measured({ exponent, coefficients }) {
    const [surface, loadings] = [{ type: 'yld2000', exponent, alpha: coefficients }, [0, 45, 90, 'biaxial']];
    const [normals] = await withBench(benchOn(nodePlatform()), async (bench) =>
      (await normalProbe(bench, surface, loadings.map(unitStress)))([surface]),
    );
    return loadings.map((loading, i) => figuresOf(loading, normals[i]));
  }

  it('reads 24 as a tangent, a list, a curve or the first of a table', () => {
    const first = '*MAT_024\n1,7.85e-6,210,0.3,0.2,10';
    expect(of(`${first}\n0.04,5`)).toMatchObject({ hardening: { Y0: 200, H: 10_500 }, rate: { C: 40, p: 5 } });
    const table = { type: 'tabulated', plasticStrain: [0, 0.5], stress: [200, 400] };
    expect(of(`${first}\n\n0,0.5\n0.2,0.4`).hardening).toEqual(table);
    expect(of(`${first}\n,,5\n*DEFINE_CURVE\n5,0,0.01,2,0,0.1\n0,0\n50,0.1`).hardening).toEqual(table);
    expect(
      of(
        `${first}\n,,5\n*DEFINE_TABLE\n5\n0.001\n1\n${curve(6, [
          [0, 0.2],
          [0.5, 0.4],
        ])}`,
      ).hardening,
    ).toEqual(table);
  });

  it('gives 36 the r-values that the deck has', async () => {
    const material = of(barlat('2,0.5,0.25', '6,1.8,1.3,2.2,0,0,0.125'));
    expect(material.hardening).toEqual({ type: 'swift', K: 500, e0: 0.25 ** 4, n: 0.25 });
    const figures = await measured(material.yield);
    [1.8, 1.3, 2.2].forEach((r, i) => expect(figures[i].r).toBeCloseTo(r, 6));
    expect(figures[0].stressRatio).toBeCloseTo(1, 6);
    // Barlat and Lian 1989: h is the yield stress along rolling over that across.
    expect(1 / figures[2].stressRatio).toBeCloseTo(Math.sqrt((1.8 / 2.8) * (3.2 / 2.2)), 6);
  });

  it('scales the coefficients of 133, or passes its tests on', async () => {
    const given = of(yld2000('0', '0.3,0.1,9,,,2,8', '0.97,2.75,1.51,2.05,2.07,1.81,2.46,2.97'));
    expect(given.hardening).toEqual({ type: 'voce', Y0: 200, Rsat: 100, C: 9 });
    expect((await measured(given.yield))[0].stressRatio).toBeCloseTo(1, 6);
    expect(of(yld2000('1', '0.5,0.01,0.2,,,1,8', '0.2,0.18,0.19,0.7,0.5,0.8\n0.21,0.21,0,1.2,-1,0')).yield.fit).toEqual(
      {
        ...{ angles: [0, 45, 90], r: [0.7, 0.5, 0.8], stressRatio: [1, 0.9, 0.95] },
        biaxial: { stressRatio: 1.05, r: 1.2 },
      },
    );
  });

  it('turns all so that the rolling direction is x', () => {
    const turned = (axes, symmetry) => imported({ material: barlat('1,1,0.2', '6,1.8,1.3,2.2', axes), ...symmetry });
    const { blank, tools, supports } = turned('2\n,,,0,1,0\n');
    expect([Math.abs(blank.mesh.rotate[2]), supports['support 1'].fix]).toEqual([90, ['y']]);
    expect(tools.die.rotate).toEqual(blank.mesh.rotate);
    expect(turned('0\n\n,,,,,,30', { symmetry: '' }).blank.mesh.rotate).toEqual([0, 0, -30]);
    expect(turned('3\n\n0,1,0').blank.mesh.rotate).toBeUndefined();
  });
});

it('levels a deck in metres whose press works along y', () => {
  const { blank, tools, stages, material, units } = imported(
    {
      parts: '*PART\nblank\n1,1,1\ndie\n2,2,2\npunch\n3,2,2\n\n4,2,2\n*SECTION_SHELL\n1\n0.001\n2\n0.001',
      ...{ rigid: '*MAT_RIGID\n2\n\n', material: '*MAT_024\n1,7850,2.1e11,0.3,2e8', symmetry: '' },
      motion: motion('3,2,2,1,-1', [
        [0, 0],
        [6, 0.01],
      ]),
      load: `*LOAD_RIGID_BODY\n4,2,2,-1\n${curve(2, [
        [0, 500],
        [6, 500],
      ])}`,
    },
    { turn: ([x, y, z]) => [x / 1000, z / 1000, -y / 1000] },
  );
  expect([units, material.hardening.Y0, blank.thickness]).toEqual(['m-kg-s', 200, 1]);
  expect(blank.mesh).toMatchObject({ unit: 'm', rotate: [90, 0, 0], offset: [0, 0, -10] });
  expect([tools.die.side, stages]).toEqual([
    'below',
    [{ type: 'form', move: { punch: 10 }, force: { 'part 4': 500 }, duration: 6 }],
  ]);
});

it.each([
  [{ material: '*MAT_125\n1,7.85e-6,210' }, /main.k:\d+: the blank's \*MAT_125 is not supported/],
  [{ material: '*MAT_024\n1,7.85e-4,210000,0.3,200' }, /leave the units open. Give --units/],
  [
    {
      motion: motion('3,7,0,1', [
        [0, 0],
        [1, 1],
      ]),
    },
    /DOF = 7 is not supported/,
  ],
  [
    {
      motion: motion('2,3,0,1', [
        [0, 0],
        [1, 1],
      ]),
    },
    /"die" is driven along an axis in which it is fixed/,
  ],
  [{ motion: '*BOUNDARY_PRESCRIBED_MOTION_RIGID\n3,3,0,5' }, /curve 5 is not defined/],
  [{ load: '*LOAD_RIGID_BODY\n4,3,1' }, /pulls "holder" away from the blank/],
  [{ rigid: '*MAT_024\n2,7.85e-6,210\n*MAT_RIGID\n3' }, /the blank \(part 1, 2\) is no flat sheet/],
])('refuses what it cannot carry over', (changes, message) => expect(() => imported(changes)).toThrow(message));

it('gives a scenario or a located error for a damaged deck', () => {
  const property = fc.property(damaged(deck()), (text) => {
    try {
      expect(imported({}, { text }).scenario).not.toMatch(/\.nan|\.inf/);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      expect(error.message).toMatch(/^(main|mesh).k:/);
    }
  });
  fc.assert(property, { seed: 7, numRuns: Number(process.env.FUZZ_RUNS ?? 200) });
});
