/** Blocks of solid-shells as they deform: their shape and history, and the assembly of their forces and tangents. */
import { at, sum } from '../../../geometry/lists.ts';
import type { BlockMatrix } from '../../../sparse/block-matrix.ts';
import type { Conditions, Deformation, Increment, Linearisation, LoadFactors, SavedDeformation } from '../model.ts';
import { NODE_UNKNOWNS } from '../model.ts';
import { addDense, addForce, addScaled } from '../vectors.ts';
import type { BlockState, SolidBlock, Trial } from './block.ts';
import { condense, recover } from './condensation.ts';

export interface Start {
  /** The value of every nodal unknown. */
  readonly shape: Float64Array;
  readonly states: readonly BlockState[];
  /** So many node pairs come first among the unknowns, each with its position and its director. */
  readonly nodePairs: number;
  /** The elastic tangent is taken at this share of the stress, which has to lie inside the yield surface. */
  readonly elasticShare: number;
  readonly netPressuresOf?: (loads: LoadFactors) => Float64Array;
}

/** For each element, the nodes that it couples, if a node has so many unknowns. */
export const cliquesOf = (blocks: readonly SolidBlock[], nodeUnknowns: number): number[][] =>
  blocks.flatMap(({ members }) =>
    members.map(({ links }) => [...new Set(links.flat().map(([triple]) => Math.floor((3 * triple) / nodeUnknowns)))]),
  );

export class SolidElements implements Deformation {
  /** These two are replaced and never changed, so an earlier state can be taken up again. */
  shape: Float64Array;
  states: readonly BlockState[];
  private readonly options: Omit<Start, 'shape' | 'states'>;

  constructor(
    readonly blocks: readonly SolidBlock[],
    { shape, states, ...options }: Start,
  ) {
    this.shape = shape;
    this.states = states;
    this.options = options;
  }

  noIncrement(): Increment {
    const internal = sum(this.blocks.map(({ members, section }) => members.length * section.solid.enhanced));
    return { nodal: new Float64Array(this.shape.length), internal: new Float64Array(internal) };
  }

  linearise(
    increment: Increment,
    matrix: BlockMatrix,
    conditions: Conditions = {},
  ): Promise<Linearisation | undefined> {
    const { loads = {}, isElastic, preloadShare } = conditions;
    const { elasticShare, netPressuresOf } = this.options;
    return this.assemble(matrix, this.states, {
      increment,
      netPressures: netPressuresOf?.(loads),
      preloadShare,
      tangentShare: isElastic ? elasticShare : undefined,
    });
  }

  /** Adds the tangents to the matrix, with each element's own unknowns condensed out. */
  async assemble(
    matrix: BlockMatrix | undefined,
    states: readonly BlockState[],
    given: Omit<Trial, 'shape' | 'state'>,
  ): Promise<Linearisation | undefined> {
    const forces = new Float64Array(this.shape.length);
    const equations: Float64Array[] = [];
    for (const [i, block] of this.blocks.entries()) {
      const width = block.section.solid.enhanced * block.unknowns;
      const own = new Float64Array(width * block.members.length);
      const trial = { ...given, shape: this.shape, state: at(states, i) };
      const follows = await block.linearise(trial, (member, imbalance, tangent) => {
        const { links } = at(block.members, member);
        // A linear response leaves alone whatever the present state has left unbalanced.
        if (given.theory && !given.netPressures) imbalance.fill(0);
        condense(imbalance, tangent, own.subarray(width * member, width * (member + 1)));
        links.forEach((each, k) => addForce(forces, each, imbalance, 3 * k));
        if (matrix) addDense(matrix, links, tangent, block.unknowns);
      });
      if (!follows) return undefined;
      equations.push(own);
    }
    return { forces, correction: (nodal) => this.recovered(equations, nodal) };
  }

  /** Gives each element of a blank the forces that hold it as it is, as its preload. False if an element is unsound. */
  async preload(): Promise<boolean> {
    const increment = this.noIncrement();
    for (const [i, block] of this.blocks.entries())
      if (!(await block.preload({ shape: this.shape, state: at(this.states, i), increment }))) return false;
    return true;
  }

  /** `work` is that done on the material, in N·mm. Only the elements of a blank report it. */
  async advance(increment: Increment): Promise<{ forces: Float64Array; work: number } | undefined> {
    const forces = new Float64Array(this.shape.length);
    let work = 0;
    const states: BlockState[] = [];
    for (const [i, block] of this.blocks.entries()) {
      const responded = await block.respond(
        { shape: this.shape, state: at(this.states, i), increment },
        (member, own) => at(block.members, member).links.forEach((links, k) => addForce(forces, links, own, 3 * k)),
      );
      if (!responded) return undefined;
      states.push(responded.state);
      work += responded.work;
    }
    this.states = states;
    this.reshape(increment.nodal);
    return { forces, work };
  }

  remember(): () => void {
    const { shape, states } = this;
    return () => void ([this.shape, this.states] = [shape, states]);
  }

  save(): SavedDeformation {
    return { shape: this.shape, states: this.blocks.map((block, i) => block.flattened(at(this.states, i))) };
  }

  restore({ shape, states }: SavedDeformation): void {
    this.shape = shape;
    this.states = this.blocks.map((block, i) => block.batched(at(states, i)));
  }

  reshape(displacements: Float64Array): void {
    this.shape = addScaled(this.shape.slice(), 1, displacements);
  }

  largestTurn({ nodal }: Increment): number {
    const square = (values: Float64Array, i: number): number =>
      (values[i] ?? NaN) ** 2 + (values[i + 1] ?? NaN) ** 2 + (values[i + 2] ?? NaN) ** 2;
    let most = 0;
    for (let director = 3; director < NODE_UNKNOWNS * this.options.nodePairs; director += NODE_UNKNOWNS)
      most = Math.max(most, square(nodal, director) / square(this.shape, director));
    return Math.sqrt(most);
  }

  /** @param equations for each block, those that `condense` left of its elements */
  private recovered(equations: readonly Float64Array[], nodal: Float64Array): Increment {
    const { internal } = this.noIncrement();
    this.blocks.forEach(({ members, unknowns, firstInternal, section: { solid } }, i) => {
      const width = solid.enhanced * unknowns;
      for (let member = 0; width > 0 && member < members.length; member++) {
        const own = at(equations, i).subarray(width * member, width * (member + 1));
        const changes = recover(own, at(members, member).links, nodal, solid.enhanced);
        internal.set(changes, firstInternal + member * solid.enhanced);
      }
    });
    return { nodal, internal };
  }
}
