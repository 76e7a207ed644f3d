/** The tools as a page shows them: with few enough triangles, and where they are at each interval end. */
import { at } from '../../geometry/lists.ts';
import { add, boundsOf, distance, scale, type Vec3, ZERO } from '../../geometry/vectors.ts';
import type { Setup } from '../../setup/setup.ts';
import { isPresent } from '../../setup/tools/check-sizes.ts';
import type { Occasion } from '../../measures/defects/inspector.ts';
import { pathThrough, waypointsOf } from '../../tools/motion/path.ts';
import type { Surface } from '../../tools/surface.ts';
import { towardsSheet } from '../../tools/tool.ts';
import { packShape, type Shape, type ToolShape } from './scene.ts';

/** The most triangles that a page shows, of all tools together. */
const MOST_TRIANGLES = 150_000;

/** Merges the vertices in each cube of a grid into their mean (Rossignac and Borrel 1993). */
function clustered({ vertices, triangles }: Surface, min: Vec3, size: number): Shape {
  const cubes = new Map<number, number>();
  const sums: number[] = [];
  const counts: number[] = [];
  const numbers = vertices.map((vertex) => {
    const cell = (axis: 0 | 1 | 2): number => Math.floor((vertex[axis] - min[axis]) / size);
    const key = (cell(0) * 2048 + cell(1)) * 2048 + cell(2);
    const number = cubes.get(key) ?? cubes.size;
    cubes.set(key, number);
    counts[number] = (counts[number] ?? 0) + 1;
    vertex.forEach((value, axis) => (sums[3 * number + axis] = (sums[3 * number + axis] ?? 0) + value));
    return number;
  });
  const quads: number[] = [];
  for (const { vertices: corners } of triangles) {
    const [a, b, c] = [at(numbers, corners[0]), at(numbers, corners[1]), at(numbers, corners[2])];
    if (a !== b && b !== c && c !== a) quads.push(a, b, c, c);
  }
  return { points: sums.map((value, i) => value / at(counts, Math.floor(i / 3))), quads };
}

export function thinned(surface: Surface, most: number): Shape {
  const { vertices, triangles } = surface;
  if (triangles.length <= most)
    return { points: vertices.flat(), quads: triangles.flatMap(({ vertices: [a, b, c] }) => [a, b, c, c]) };
  const { min, max } = boundsOf(vertices);
  for (let size = distance(max, min) / Math.min(2000, 2 * Math.sqrt(most)); ;) {
    const shape = clustered(surface, min, size);
    const excess = shape.quads.length / 4 / most;
    if (excess <= 1) return shape;
    size *= 1.1 * Math.sqrt(excess);
  }
}

export function toolShapes({ tools }: Setup): ToolShape[] {
  return tools.map(({ name, surface }) => ({ name, ...packShape(thinned(surface, MOST_TRIANGLES / tools.length)) }));
}

/** Follows the tools through a run. It must see the end of each stage. */
export class ToolTracker {
  private stage = 0;
  private latest: readonly { readonly shift: Vec3; readonly travel: number }[];
  private atStageStart: typeof this.latest;

  constructor(private readonly setup: Setup) {
    this.atStageStart = this.latest = setup.tools.map(() => ({ shift: ZERO, travel: 0 }));
  }

  save(): { stage: number; latest: ToolTracker['latest']; atStageStart: ToolTracker['latest'] } {
    return { stage: this.stage, latest: this.latest, atStageStart: this.atStageStart };
  }

  restore(saved: ReturnType<ToolTracker['save']>): void {
    ({ stage: this.stage, latest: this.latest, atStageStart: this.atStageStart } = saved);
  }

  /** How far each tool is from where it started the run; null if it is out of the press. */
  shiftsAt({ stage: index, travel: travels }: Pick<Occasion, 'stage' | 'travel'>): (Vec3 | null)[] {
    const { tools, scenario } = this.setup;
    const stage = at(scenario.data.stages, index);
    if (index !== this.stage) [this.stage, this.atStageStart] = [index, this.latest];
    this.latest = tools.map(({ name, side }, i) => {
      const [start, travel] = [at(this.atStageStart, i), travels[name] ?? 0];
      const gone = travel - start.travel;
      const items = Object.hasOwn(stage.path, name) ? stage.path[name] : undefined;
      const segments = items ? pathThrough(start.shift, waypointsOf(items)).segments : [];
      const segment = segments.findLast(({ distances }) => distances[0] <= gone);
      const move = segment
        ? add(segment.start, scale(segment.heading, gone - segment.distances[0]))
        : scale(towardsSheet(side), gone);
      return { shift: add(start.shift, move), travel };
    });
    return tools.map(({ name }, i) => (isPresent(stage, name) ? at(this.latest, i).shift : null));
  }
}
