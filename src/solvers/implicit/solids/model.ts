/** A structure of solid-shells. */
import type { Field } from '../../../formats/vtu.ts';
import { at, largest } from '../../../geometry/lists.ts';
import type { Vec3 } from '../../../geometry/vectors.ts';
import type { Held } from '../../../sheet/supports.ts';
import type { BlockMatrix } from '../../../sparse/block-matrix.ts';
import type { Face, Linearisation, LinearResponse, LoadFactors, Model, Theory } from '../model.ts';
import { NODE_UNKNOWNS } from '../model.ts';
import { AnalysisError } from '../system.ts';
import { addDense, addScaled, displacementOf, linked, scaled } from '../vectors.ts';
import type { BlockState, SolidBlock } from './block.ts';
import { cliquesOf, SolidElements } from './elements.ts';
import { massOf } from './geometry.ts';
import type { SolidCell, SolidMesh } from '../../../mesh/solid.ts';
import type { Unknowns } from './unknowns.ts';
import { faceStresses, peaksOf, withStress } from './stresses.ts';

/** A displacement scaled by this is so small that the elements answer linearly, to the last digit. */
const INFINITESIMAL = 2 ** -80;
/** The stress stiffness is a difference of two tangents. It is taken at this strain, so that no digits cancel. */
const PROBING_STRAIN = 0.1;
/** This share of the stress lies just inside the yield surface. */
const JUST_ELASTIC = 1 - 1e-5;

const cannotFollow = (): never => {
  throw new AnalysisError('an element has turned inside out. Check the mesh, and the size of any imperfection.');
};

export class SolidModel implements Model {
  readonly positions: readonly Vec3[];
  readonly cliques: readonly (readonly number[])[];
  readonly unused: readonly number[];
  readonly deformation: SolidElements;
  /** For each cell of the surface, its solid cells from the bottom up. */
  private readonly stacks: SolidCell[][] = [];
  /** The linearisation of the last `addStiffness`, which recovers the enhanced strains of a linear response. */
  private elastic: Linearisation | undefined;

  constructor(
    mesh: SolidMesh,
    private readonly unknowns: Unknowns,
    private readonly blocks: readonly SolidBlock[],
    states: readonly BlockState[],
    private readonly netPressuresOf?: (loads: LoadFactors) => Float64Array,
  ) {
    this.deformation = new SolidElements(blocks, {
      shape: unknowns.shape,
      states,
      nodePairs: mesh.columns.length,
      elasticShare: JUST_ELASTIC,
      netPressuresOf,
    });
    this.unused = unknowns.unused;
    this.positions = unknowns.owners.map((point) => displacementOf(this.deformation.shape, point));
    this.cliques = cliquesOf(blocks, NODE_UNKNOWNS);
    for (const cell of mesh.cells) (this.stacks[cell.stack] ??= []).push(cell);
  }

  /** Where a node pair may not tilt, its inner nodes may not leave it either. */
  held(point: number, fix: Held, fixTilt: Held): number[] {
    const along = (axes: Held, triple: number): number[] =>
      axes.flatMap((isHeld, k) => (isHeld ? [3 * triple + k] : []));
    const inner = at(this.unknowns.inner, point).flatMap((triple) => along(fixTilt, triple));
    return [...along(fix, 2 * point), ...along(fixTilt, 2 * point + 1), ...inner];
  }

  face(cell: number, side: -1 | 1): Face {
    const stack = at(this.stacks, cell);
    const nodes = side < 0 ? at(stack, 0).bottom : at(stack, stack.length - 1).top;
    const links = nodes.map((node) => this.unknowns.ofNode(node));
    return { links, positions: links.map((own) => linked(this.deformation.shape, own)) };
  }

  async addStiffness(matrix: BlockMatrix, theory: Theory): Promise<void> {
    this.elastic =
      (await this.deformation.assemble(matrix, this.deformation.states, {
        increment: this.deformation.noIncrement(),
        theory,
      })) ?? cannotFollow();
  }

  async condensedForces(loads: LoadFactors): Promise<Float64Array | undefined> {
    const pressed = await this.pressed(loads);
    return pressed && scaled(pressed.forces, -1);
  }

  addMass(matrix: BlockMatrix): void {
    for (const { members, section } of this.blocks) {
      for (const { links } of members) {
        const vectors = links.map((own) => linked(this.deformation.shape, own));
        addDense(matrix, links, massOf(section.solid.shape, vectors, section.material.density));
      }
    }
  }

  /**
   * The tangent before condensation is affine in the stress, and the part that goes with it is the stress stiffness.
   */
  async addStressStiffness(matrix: BlockMatrix, response: LinearResponse): Promise<void> {
    const added = await this.stressOf(response);
    const strain = largest(
      this.blocks.flatMap((block, i) =>
        peaksOf(block, at(added, i)).map(({ stress }) => stress / block.section.material.youngsModulus),
      ),
    );
    const share = strain > 0 ? PROBING_STRAIN / strain : 1;
    for (const [i, block] of this.blocks.entries()) {
      const trial = {
        shape: this.deformation.shape,
        increment: this.deformation.noIncrement(),
        theory: 'elastic',
      } as const;
      const unstressed: Float64Array[] = [];
      await block.linearise({ ...trial, state: withStress(at(added, i), 0) }, (_, __, tangent) =>
        unstressed.push(tangent.slice()),
      );
      await block.linearise({ ...trial, state: withStress(at(added, i), share) }, (member, _, tangent) => {
        const difference = scaled(addScaled(tangent, -1, at(unstressed, member)), 1 / share);
        addDense(matrix, at(block.members, member).links, difference, block.unknowns);
      });
    }
  }

  async fields(response?: LinearResponse): Promise<Field[]> {
    const added = response && (await this.stressOf(response));
    const [stresses, strains] = [new Float64Array(this.stacks.length), new Float64Array(this.stacks.length)];
    const states = this.deformation.states.map((state, i) => (added ? withStress(state, 1, 1, at(added, i)) : state));
    this.blocks.forEach((block, i) => {
      peaksOf(block, at(states, i)).forEach(({ stress, plasticStrain }, member) => {
        const { stack } = at(block.members, member);
        stresses[stack] = Math.max(at(stresses, stack), stress);
        strains[stack] = Math.max(at(strains, stack), plasticStrain);
      });
    });
    const flows = this.blocks.some(({ section }) => 'plasticStrain' in section.material.state);
    return [
      { name: 'vonMisesStress', components: 1, values: stresses },
      ...(flows ? [{ name: 'plasticStrain', components: 1, values: strains }] : []),
      ...this.faceFields(states),
    ];
  }

  /** Only if every cell is one element that can meet the pressures on its faces. */
  private faceFields(states: readonly BlockState[]): Field[] {
    const isSingle = this.stacks.every((stack) => stack.length === 1);
    if (!isSingle || !this.blocks.every(({ section }) => section.solid.feelsFaces)) return [];
    return ['normalStressBottom', 'normalStressTop'].map((name, face) => {
      const values = new Float64Array(this.stacks.length);
      this.blocks.forEach((block, i) =>
        faceStresses(block, at(states, i)).forEach((own, k) => (values[at(block.members, k).stack] = at(own, face))),
      );
      return { name, components: 1, values };
    });
  }

  /** How the elements' own unknowns answer these loads while the nodes stand still. Undefined if none is loaded. */
  private async pressed(loads: LoadFactors): Promise<Linearisation | undefined> {
    if (!this.blocks.some(({ section }) => section.solid.feelsFaces)) return undefined;
    const netPressures = this.netPressuresOf?.(loads);
    if (!netPressures?.some((value) => value !== 0)) return undefined;
    const unstressed = this.deformation.states.map((state) => withStress(state, 0));
    const trial = { increment: this.deformation.noIncrement(), theory: 'elastic', netPressures } as const;
    return (await this.deformation.assemble(undefined, unstressed, trial)) ?? cannotFollow();
  }

  /** The states with only the stress that the response adds. */
  private async stressOf({ displacements, loads }: LinearResponse): Promise<BlockState[]> {
    if (!this.elastic) throw new Error('the stiffness must be assembled before a response can be stressed');
    const increment = this.elastic.correction(scaled(displacements, INFINITESIMAL));
    const own = (await this.pressed(loads))?.correction(this.deformation.noIncrement().nodal);
    if (own) addScaled(increment.internal, INFINITESIMAL, own.internal);
    const states: BlockState[] = [];
    for (const [i, block] of this.blocks.entries()) {
      const trial = {
        shape: this.deformation.shape,
        state: withStress(at(this.deformation.states, i), 0),
        increment,
        theory: 'elastic',
      } as const;
      states.push(withStress((await block.respond(trial))?.state ?? cannotFollow(), 1 / INFINITESIMAL));
    }
    return states;
  }
}
