/** A stack's stiffness and first-ply failure, without a mesh. */
import { at, range } from '../../geometry/lists.ts';
import { ZERO } from '../../geometry/vectors.ts';
import type { Refuse, SourceDocument } from '../../input/document.ts';
import { suggestion } from '../../input/fields.ts';
import { blend, times } from '../../geometry/dense.ts';
import { peakShear, type PlyFailure, plyFailures, type PlyState, plyStates, worstOf } from './failure.ts';
import { Laminate } from './theory.ts';
import { anglesOf, criterionOf, heatingOf, plyMaterial } from './plies.ts';
import { laminateFile } from './schema.ts';

type Rows = readonly (readonly number[])[];

/** In mm, N and MPa. Rows and columns are xx, yy, xy; those of H are xz, yz. */
export interface LaminateReport {
  readonly title: string;
  readonly thickness: number;
  readonly plies: number;
  readonly A: Rows;
  readonly B: Rows;
  readonly D: Rows;
  readonly H: Rows;
  /** The laminate's engineering constants in its plane, where it is free to bend. */
  readonly moduli: Readonly<Record<'Ex' | 'Ey' | 'Gxy' | 'nuxy', number>>;
  /** How the laminate deforms for each K of even heating, if every ply has an expansion. */
  readonly expansion?: {
    readonly strain: readonly number[];
    readonly curvature: readonly number[];
    readonly thickness: number;
  };
  /** Under each resultant alone, in each sense, if the plies have strengths. */
  readonly firstPlyFailure?: readonly ({ readonly resultant: string; readonly value: number } & Pick<
    PlyFailure,
    'criterion' | 'ply' | 'mode'
  >)[];
  /** The response to the file's `load`. */
  readonly response?: {
    readonly strain: readonly number[];
    readonly curvature: readonly number[];
    readonly plies: readonly PlyState[];
    readonly interlaminarShear: number;
    readonly failure?: PlyFailure;
  };
  readonly warnings: readonly string[];
}

const RESULTANTS = ['Nxx', 'Nyy', 'Nxy', 'Mxx', 'Myy', 'Mxy'];

function firstPlyFailure(laminate: Laminate, criterion: PlyFailure['criterion']): LaminateReport['firstPlyFailure'] {
  return RESULTANTS.flatMap((resultant, k) =>
    [1, -1].flatMap((sense) => {
      const strains = laminate.compliance.getColumn(k).map((value) => sense * value);
      const failure = worstOf(plyFailures(criterion, laminate, laminate.stresses(strains, ZERO)));
      if (!failure?.reserveFactor) return [];
      return [{ resultant, value: sense * failure.reserveFactor, criterion, ply: failure.ply, mode: failure.mode }];
    }),
  );
}

export function reportOnStack(document: SourceDocument): LaminateReport {
  const { title, plies, layers, load, criterion: given } = document.parse(laminateFile);
  const refuse: Refuse = (path, message) => document.refuse(path, message);
  const materials = new Map(
    Object.entries(plies).map(([name, ply]) => [name, plyMaterial(ply, ['plies', name], refuse)]),
  );
  const laminate = new Laminate(
    layers.flatMap((layer, i) => {
      const material =
        materials.get(layer.ply) ??
        refuse(['layers', i, 'ply'], `there is no ply "${layer.ply}". ${suggestion(layer.ply, [...materials.keys()])}`);
      return anglesOf(layer, ['layers', i], refuse).map((angle) => ({ material, angle, thickness: layer.thickness }));
    }),
  );
  const used = [...new Set(laminate.plies.map(({ material }) => material))];
  const criterion = criterionOf(given, used, refuse);
  const rigid = used.find(({ expansion }) => !expansion);
  if (rigid && load?.temperature)
    refuse([...rigid.path, 'expansion'], 'is missing, and a temperature needs it. Add it.');

  const respond = ({ N, M, V, temperature }: NonNullable<typeof load>): LaminateReport['response'] => {
    const heating = temperature ? heatingOf(temperature, ['load', 'temperature'], refuse) : ZERO;
    const strains = times(laminate.compliance, blend([1, 1], [[...N, ...M], laminate.thermalResultants(heating)]));
    const stresses = laminate.stresses(strains, heating);
    const shears = laminate.interlaminarShear([...V, ...range(4).map(() => 0)]);
    return {
      strain: strains.slice(0, 3),
      curvature: strains.slice(3),
      plies: plyStates(criterion, laminate, stresses, shears),
      interlaminarShear: peakShear(shears),
      failure: worstOf(plyFailures(criterion, laminate, stresses)),
    };
  };
  const { thickness, stiffness, compliance, expansion } = laminate;
  const block = (row: number, column: number): Rows =>
    stiffness.subMatrix(row, row + 2, column, column + 2).to2DArray();
  const modulus = (k: number): number => 1 / (thickness * at(compliance.diag(), k));
  return {
    title: title ?? '',
    thickness,
    plies: laminate.plies.length,
    A: block(0, 0),
    B: block(0, 3),
    D: block(3, 3),
    H: laminate.shearStiffness.to2DArray(),
    moduli: { Ex: modulus(0), Ey: modulus(1), Gxy: modulus(2), nuxy: -compliance.get(1, 0) / compliance.get(0, 0) },
    expansion: rigid
      ? undefined
      : { strain: expansion.strains.slice(0, 3), curvature: expansion.strains.slice(3), thickness: expansion.normal },
    firstPlyFailure: criterion && firstPlyFailure(laminate, criterion),
    response: load && respond(load),
    warnings: [...materials.values()]
      .filter((material) => !used.includes(material))
      .map(({ path }) => document.describe({ path, message: 'no layer is made of it, so it has no effect.' })),
  };
}
