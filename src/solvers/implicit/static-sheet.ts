/** A sheet as a `Problem` of the static solver, with the very elements and history that it has in forming. */
import type { Device } from '../../compute/device.ts';
import { Table } from '../../compute/table.ts';
import { at, range, sum } from '../../geometry/lists.ts';
import { PackedList } from '../../geometry/packed-list.ts';
import { toVec3 } from '../../geometry/vectors.ts';
import type { Hanging } from '../../mesh/mesh.ts';
import { midNodeOffsetsOf, carryingOffsets, flatOf, hasQuartets, quartetsOf } from '../../sheet/quartets.ts';
import { type Block, NODE_PAIR, type Sheet, STATE_RECORDS } from '../../sheet/sheet.ts';
import type { BlockMatrix } from '../../sparse/block-matrix.ts';
import type { ShaderLibrary } from '../../wgsl/link.ts';
import { type Link, NODE_UNKNOWNS } from './model.ts';
import {
  type Convergence,
  type Equations,
  type Found,
  LARGEST_TURN,
  type Problem,
  type Step,
  type Target,
} from './newton.ts';
import { blocksOf, type Member } from './solids/block.ts';
import { cliquesOf, SolidElements } from './solids/elements.ts';
import { System } from './system.ts';
import { scaled } from './vectors.ts';

/** The factors of more would not fit into the 4 GiB of a WebAssembly memory. */
export const MOST_STATIC_ELEMENTS = 200_000;
/** Radians. Steps are sized to turn no node pair further. */
export const WANTED_TURN = 0.8 * LARGEST_TURN;

/**
 * The elastic tangent is taken at this share of the stress. Forming leaves points up to 1 % outside the yield surface.
 */
const ELASTIC_SHARE = 0.95;
/** Far below what Newton's method needs, so that it converges as if each linear solution were exact. */
const LINEAR_TOLERANCE = 1e-6;

/** Forces on the node pairs that depend on where those are. */
export interface OuterForces {
  /**
   * Adds them to the residual, and minus their derivative to the matrix.
   * @param shape the node pairs at the start of the step
   * @param linksOf how a triple of the node pairs' unknowns moves, if it hangs or not
   */
  add(residual: Float64Array, matrix: BlockMatrix, shape: Float64Array, step: Step, linksOf: LinksOf): Promise<void>;
}

export type LinksOf = (triple: number) => readonly Link[];

/** mm: the largest change of any unknown. */
export const largestOf = (nodal: Float64Array): number =>
  nodal.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

/** A hanging node pair follows the ends of its edge. Elements share these lists, which saves memory. */
function linksOfTriples(triples: number, hanging: readonly Hanging[]): LinksOf {
  const links = range(triples).map((triple): Link[] => [[triple, 1]]);
  for (const [point, ...ends] of hanging)
    for (const k of range(2)) links[2 * point + k] = ends.map((end) => [2 * end + k, 0.5]);
  return (triple) => at(links, triple);
}

function membersOf({ mesh }: Sheet, block: Block, linksOf: LinksOf): Member[] {
  const isQuartet = block.element.span === 2;
  const cells = isQuartet
    ? quartetsOf(mesh, block)
    : [...mesh.cells.slice(block.first, block.first + block.state.rows)];
  return cells.map((nodePairs, row) => {
    const midNodes = isQuartet ? nodePairs.slice(0, 4).map((corner) => 2 * mesh.points.length + corner) : [];
    const triples = [...nodePairs.map((pair) => 2 * pair), ...nodePairs.map((pair) => 2 * pair + 1), ...midNodes];
    return {
      stack: block.first + row * block.element.span ** 2,
      links: triples.map(linksOf),
      flat: isQuartet ? flatOf(mesh, nodePairs) : nodePairs.map((pair) => at(mesh.points, pair)),
    };
  });
}

/** Visits each number of the block's history, row after row, with its index in the table's data. */
function eachOfHistory({ layout, rows }: Table, visit: (index: number, count: number) => void): void {
  const columns = Object.keys(STATE_RECORDS).flatMap((record) => layout.field(record));
  for (let row = 0, count = 0; row < rows; row++)
    for (const column of columns) visit(layout.indexOf(row, column), count++);
}

function historyOf({ state }: Block): Float64Array {
  const values = new Float64Array(
    state.rows * sum(Object.keys(STATE_RECORDS).map((key) => state.layout.field(key).length)),
  );
  const { data } = state;
  eachOfHistory(state, (index, count) => (values[count] = data[index] ?? NaN));
  return values;
}

function withHistory(block: Block, values: Float64Array): Block {
  const { layout, rows, data } = block.state;
  const state = new Table(layout, rows, Float64Array.from(data));
  eachOfHistory(state, (index, count) => (state.data[index] = values[count] ?? NaN));
  return { ...block, state };
}

/**
 * The unknowns are the six of each node pair. With quadratic elements three more for each follow after all of those:
 * the offset of its node at mid-thickness, which only the elements' corners use. The factor is how much of the preload
 * is gone.
 */
export class StaticSheet implements Problem<{ readonly work: number }> {
  readonly system: System;
  readonly deformation: SolidElements;
  private readonly linksOf: LinksOf;
  private readonly held: readonly number[];
  private factor = 0;

  /**
   * @param device in f64
   * @param held unknowns of the node pairs
   */
  constructor(
    device: Device,
    shaders: ShaderLibrary,
    private readonly start: Sheet,
    held: readonly number[],
    private readonly outer?: OuterForces,
  ) {
    const { positions, mesh } = start;
    const { hanging = [] } = mesh;
    const isQuadratic = hasQuartets(start);
    const shape = new Float64Array((isQuadratic ? 9 : NODE_UNKNOWNS) * positions.length);
    shape.set(positions.data);
    if (isQuadratic) shape.set(midNodeOffsetsOf(start).flat(), positions.data.length);
    this.linksOf = linksOfTriples(shape.length / 3, hanging);
    const groups = start.blocks.map((block) => ({
      section: { solid: block.element.cell, inBlank: block.element, material: block.material, points: block.points },
      members: membersOf(start, block, this.linksOf),
    }));
    const blocks = blocksOf(device, shaders, groups);
    const states = blocks.map((block, i) => block.batched(historyOf(at(start.blocks, i))));
    this.deformation = new SolidElements(blocks, {
      shape,
      states,
      nodePairs: positions.length,
      elasticShare: ELASTIC_SHARE,
    });

    // Nodes of six unknowns would leave half of each offset's node empty, and make the factors much larger.
    const nodeUnknowns = isQuadratic ? 3 : NODE_UNKNOWNS;
    const flat = mesh.points.map(toVec3);
    const places = isQuadratic ? [...flat.flatMap((point) => [point, point]), ...flat] : flat;
    const cliques = cliquesOf(blocks, nodeUnknowns);
    const used = new Set(cliques.flat());
    const unused = range(places.length).flatMap((node) =>
      used.has(node) ? [] : range(nodeUnknowns).map((k) => nodeUnknowns * node + k),
    );
    const options = { hanging, nodeUnknowns, tolerance: LINEAR_TOLERANCE } as const;
    this.system = new System({ positions: places, cliques, unused }, options);
    // A hanging node pair is held at an end of its edge instead, and an offset wherever its director is held.
    this.held = held.flatMap((unknown) => {
      const [triple, axis] = [at(this.linksOf(Math.floor(unknown / 3)), 0)[0], unknown % 3];
      const offset = isQuadratic && triple % 2 === 1 ? [2 * positions.length + (triple >> 1)] : [];
      return [triple, ...offset].map((own) => 3 * own + axis);
    });
  }

  /** The sheet in its present equilibrium. */
  get sheet(): Sheet {
    const { start } = this;
    const { shape, states } = this.deformation.save();
    const { length } = start.positions;
    const offsets = (axis: number): Float64Array =>
      Float64Array.from({ length }, (_, pair) => at(shape, NODE_UNKNOWNS * length + 3 * pair + axis));
    return {
      ...start,
      positions: new PackedList(NODE_PAIR, shape.slice(0, NODE_UNKNOWNS * length)),
      blocks: start.blocks.map((block, i) => withHistory(block, at(states, i))),
      ...(hasQuartets(start) && { carried: carryingOffsets(start, offsets) }),
    };
  }

  /** A step from rest. Most points of a formed sheet unload, so the elastic tangent predicts it best. */
  stepBy(change: number, convergence: Convergence): Target {
    const start = { increment: this.deformation.noIncrement(), change };
    return { start, isPredicted: false, end: { change }, convergence };
  }

  async linearise(step: Step, isAtStart: boolean): Promise<Equations | undefined> {
    const { system, deformation } = this;
    system.matrix.values.fill(0);
    const conditions = { isElastic: isAtStart, preloadShare: 1 - (this.factor + step.change) };
    const linear = await deformation.linearise(step.increment, system.matrix, conditions);
    if (!linear) return undefined;
    const residual = scaled(linear.forces, -1);
    await this.outer?.add(residual, system.matrix, deformation.shape, step, this.linksOf);
    return { residual, pivots: system.factorize(this.held), correction: linear.correction };
  }

  async commit({ increment, change }: Found): Promise<{ readonly work: number } | undefined> {
    const advanced = await this.deformation.advance(increment);
    if (!advanced) return undefined;
    this.factor += change;
    return { work: advanced.work };
  }
}
