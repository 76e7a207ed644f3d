/** The analytical loads of elastoplastic buckling, as runs of the scenarios in `scenarios/structural/`. */
import { solveScenario } from './structure-runner.ts';

/**
 * Ramberg-Osgood hardening, ε = (k σ0 / E) (σ / σ0)^c, as a Swift law that starts to yield at a fiftieth of σ0 or so.
 */
function rambergOsgood(E: number, yieldStress: number, k: number, c: number): string[] {
  const strain = (k * yieldStress) / E;
  const law = { type: 'swift', K: yieldStress / strain ** (1 / c), e0: Math.max(strain * 0.02 ** c, 1e-9), n: 1 / c };
  return [`material.elastic.E=${E}`, `material.hardening=${JSON.stringify(law)}`];
}

export interface Bifurcation {
  readonly title: string;
  readonly scenario: string;
  readonly set: readonly string[];
  /** Analytical, for each theory. */
  readonly factors: Readonly<Record<string, number>>;
  /** The theories by which it is known to miss that value. */
  readonly misses?: readonly string[];
}

function plate(thickness: number, stiffness: number, c: number, flow: number, deformation: number): Bifurcation {
  const thrust = (100 * thickness * Math.PI ** 2 * 70_000 * (thickness / 200) ** 2) / (12 * 0.91);
  const set = [
    ...rambergOsgood(70_000, 70_000 / stiffness, 0.25, c),
    `structure.thickness=${thickness}`,
    `structure.loads.thrust.force.0=${-thrust}`,
  ];
  return {
    title: `Plate, t/a ${thickness / 200}, E/σ0 ${stiffness}, c ${c}`,
    scenario: 'plate-plastic-buckling',
    set,
    factors: { flow, deformation },
  };
}

/** By flow theory the formula is the elastic one, and the column is crushed long before that stress. */
function column(
  name: string,
  [width = 0, thickness = 0, E = 0, yieldStress = 0, c = 0]: readonly number[],
  elastic: number,
  deformation: number,
): Bifurcation {
  const set = [
    ...rambergOsgood(E, yieldStress, (0.002 * E) / yieldStress, c),
    `structure.thickness=${thickness}`,
    `structure.shape.flangeWidth=${width}`,
    `structure.loads.thrust.force.0=${-thickness * (4 * width - thickness)}`,
  ];
  return { title: `Cruciform ${name}`, scenario: 'cruciform-column', set, factors: { elastic, deformation } };
}

export const BIFURCATIONS: readonly Bifurcation[] = [
  plate(5, 200, 2, 2.251, 2.15),
  plate(5, 200, 5, 2.332, 2.329),
  plate(5, 200, 20, 2.336, 2.336),
  { ...plate(10, 200, 2, 2.022, 1.767), misses: ['flow', 'deformation'] },
  plate(10, 200, 20, 1.976, 1.962),
  { ...plate(15, 200, 2, 1.801, 1.441), misses: ['flow', 'deformation'] },
  { ...plate(15, 200, 20, 1.151, 1.002), misses: ['flow'] },
  plate(5, 750, 2, 2.097, 1.835),
  plate(5, 750, 5, 2.019, 1.901),
  plate(5, 750, 20, 2.085, 2.071),
  { ...column('S1', [262.5, 25, 69_700, 131, 23], 243.15, 129.06), misses: ['elastic'] },
  { ...column('S2', [262.5, 25, 67_900, 267, 45], 236.87, 236.24), misses: ['elastic'] },
  { ...column('S3', [200, 24, 65_130, 178, 16], 360.72, 180.04), misses: ['elastic'] },
];

/** The first factor by each of its theories, and why the run failed if it did. */
export async function bifurcationsOf(
  { scenario, set, factors }: Bifurcation,
  more: readonly string[] = [],
): Promise<{ found: number[]; failure?: string }> {
  const stages = Object.keys(factors).map((theory) => ({ type: 'buckle', theory }));
  const { summary } = await solveScenario(scenario, [...set, `stages=${JSON.stringify(stages)}`, ...more]);
  const found = stages.map((_, i) => {
    const stage = summary.stages[i];
    return (stage?.type === 'buckle' ? stage.factors[0] : undefined) ?? NaN;
  });
  return { found, failure: summary.failure?.message };
}
