/** Changes to the example cup that must not change its answer, and by how much each may. */
import { at, largest, range } from '../src/geometry/lists.ts';
import { add, type Vec3 } from '../src/geometry/vectors.ts';
import type { RunOptions, Summary } from '../src/index.ts';
import { readScenario } from '../src/platform/files.ts';
import { nodePlatform, packagePath } from '../src/platform/node.ts';
import { blankMesh, mapCorners, type Quad } from '../src/mesh/mesh.ts';
import type { Setup } from '../src/setup/setup.ts';
import { flatSheet } from '../src/sheet/sheet.ts';
import { makePlan, planStages, present } from '../src/run/plan.ts';
import { simulate } from '../src/run/simulate.ts';
import { shifted } from '../src/tools/surface.ts';

export const CUP = packagePath('scenarios', 'cup-aa2090-hill48.yaml');

const platform = nodePlatform();

interface Change extends RunOptions {
  readonly alter?: (setup: Setup) => Setup;
}

const withBlank = (setup: Setup, sheet: Setup['sheet']): Setup => ({
  ...setup,
  sheet,
  start: { ...setup.start, sheet },
});

/** Node pairs and elements in reverse order, and each element starting at another corner. */
function renumbered(setup: Setup): Setup {
  const { mesh, thickness, blocks } = setup.sheet;
  const quads = [...mesh.cells].reverse().map((quad, i): Quad => {
    const turned = mapCorners([0, 1, 2, 3], (k) => at(quad, (k + i) % 4));
    return mapCorners(turned, (nodePair) => mesh.points.length - 1 - nodePair);
  });
  const sheet = flatSheet(
    platform.shaders,
    blankMesh([...mesh.points].reverse(), quads, mesh.symmetry),
    thickness,
    at(blocks, 0),
  );
  return withBlank(setup, sheet);
}

function moved(setup: Setup): Setup {
  const by: Vec3 = [3000, -3000, 3000];
  const positions = setup.sheet.positions.mapPacked((place) => ({ ...place, position: add(place.position, by) }));
  const tools = setup.tools.map((tool) => ({
    ...tool,
    surface: shifted(tool.surface, by),
    centre: add(tool.centre, by),
  }));
  return withBlank({ ...setup, tools }, { ...setup.sheet, positions });
}

/** @param steps those of the unchanged run */
export function variants(steps: number): Record<string, Change & { readonly tolerance: number }> {
  return {
    'gpu for cpu': { backend: 'gpu', threads: undefined, tolerance: 0.05 },
    'f64 for f32': { precision: 'f64', tolerance: 0.05 },
    'two threads for one': { threads: 2, tolerance: 0 },
    'twice the steps': { set: [`stages.0.steps=${2 * steps}`], tolerance: 0.15 },
    'whole for quarter': { set: ['blank.symmetry=none'], tolerance: 0.1 },
    'half the hourglass damping': { set: ['stages.0.hourglassDamping=0.05'], tolerance: 0.05 },
    renumbered: { alter: renumbered, tolerance: 0.05 },
    'moved by 3 m': { alter: moved, tolerance: 0.05 },
  };
}

/** By default on one CPU thread in f32. */
export async function drawCup(settings: readonly string[], change: Change = {}): Promise<Summary> {
  const scenario = readScenario(CUP, [...settings, ...(change.set ?? [])]);
  const plan = await makePlan(platform, scenario, { backend: 'cpu', threads: 1, ...change });
  const altered = { ...plan, setup: change.alter?.(present(plan.setup)) ?? plan.setup };
  const stages = planStages(scenario, altered);
  return (await simulate(platform.shaders, { ...altered, stages }, { started: performance.now() })).summary;
}

export function heightsOf({ measures }: Summary): readonly number[] {
  if (measures.earing?.type !== 'earing') throw new Error('the cup was not drawn');
  return measures.earing.heights;
}

/** mm */
export function largestDifference(a: Summary, b: Summary): number {
  const [first, second] = [heightsOf(a), heightsOf(b)];
  return largest(range(first.length).map((i) => Math.abs(at(first, i) - at(second, i))));
}
