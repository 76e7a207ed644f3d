/** From `blank.plies` to a stack, and what the rest of the scenario has to allow for one. */
import type { PlyContact } from '../../physics/process.ts';
import { rounded } from '../../formats/text.ts';
import { smallest, sum } from '../../geometry/lists.ts';
import { layupAngles } from '../../formats/layup.ts';
import type { PlyData } from '../../scenario/blank-schema.ts';
import type { KeyPath } from '../../input/document.ts';
import { MOST_PLIES } from '../../input/shared-keys.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { remembered } from './shape.ts';

const PLIES = ['blank', 'plies'];
/** Faces within this many mm are flush, since sums of thicknesses are rounded. */
const FLUSH = 1e-9;
/** The default gap over which tack and viscous stress fade, as a share of the thinnest ply. */
const DEFAULT_REACH = 0.5;

export interface PlannedPly {
  /** The scenario as if the blank were this ply alone. */
  readonly scenario: Scenario;
  /** The z of its mid-plane. */
  readonly level: number;
}

function pliesGiven(scenario: Scenario): readonly PlyData[] {
  const { plies = [] } = scenario.data.blank;
  if (typeof plies !== 'string') return plies;
  const angles = layupAngles(plies, (message) => scenario.refuse(PLIES, message));
  if (angles.length < 2) scenario.refuse(PLIES, 'is one ply. Give its angle as blank.fibreAngle instead.');
  if (angles.length > MOST_PLIES)
    scenario.refuse(PLIES, `has more than ${MOST_PLIES} plies. Join neighbours of one angle.`);
  return angles.map((fibreAngle) => ({ fibreAngle }));
}

/** From the bottom up. A blank that is no stack is its own only ply. */
export const planPlies = remembered((scenario): PlannedPly[] => {
  const [given, whole] = [pliesGiven(scenario), scenario.data.blank.thickness];
  if (given.length === 0) return [{ scenario, level: 0 }];
  const open = given.filter(({ thickness }) => thickness === undefined).length;
  const share = (whole - sum(given.map(({ thickness = 0 }) => thickness))) / open;
  let floor = -whole / 2;
  const plies = given.map((ply, i) => {
    const refuse = (key: string, message: string): never =>
      scenario.refuse([...PLIES, i, key], `ply ${i + 1} ${message}`);
    const thickness = ply.thickness ?? share;
    if (thickness <= FLUSH)
      refuse('thickness', 'is left no room by the others. blank.thickness is that of the whole stack.');
    const level = ply.z ?? floor + thickness / 2;
    if (level - thickness / 2 < floor - FLUSH) {
      const what = i === 0 ? 'reaches below the stack' : `overlaps ply ${i}`;
      refuse(
        'z',
        `${what} by ${rounded(floor - level + thickness / 2)} mm. Make z at least ${rounded(floor + thickness / 2, 6)} mm.`,
      );
    }
    floor = level + thickness / 2;
    if (floor > whole / 2 + FLUSH)
      refuse(
        ply.z === undefined ? 'thickness' : 'z',
        `reaches ${rounded(floor - whole / 2)} mm above the stack. Raise blank.thickness, which is that of the whole stack.`,
      );
    return { scenario: scenario.forPly(i, { ...ply, thickness }), level };
  });
  if (floor < whole / 2 - FLUSH)
    scenario.refuse(
      ['blank', 'thickness'],
      `is ${rounded(whole / 2 - floor)} mm more than the plies fill. Make the two agree.`,
    );
  return plies;
});

/** Undefined for a single sheet. */
export function planInterface(scenario: Scenario): PlyContact | undefined {
  const [{ plyContact, blank }, plies] = [scenario.data, planPlies(scenario)];
  if (!blank.plies)
    return plyContact && scenario.refuse(['plyContact'], 'needs a stack. Add blank.plies, or remove it.');
  if (!plyContact)
    return scenario.refuse(['plyContact'], 'is missing. Add it; { friction: 0 } lets the plies slide freely.');
  const thinnest = smallest(plies.map((ply) => ply.scenario.data.blank.thickness));
  const { reach = DEFAULT_REACH * thinnest, conductance = 0 } = plyContact;
  return { ...plyContact, reach, conductance: 1e-3 * conductance };
}

export function checkPlyNumber(scenario: Scenario, path: KeyPath, ply: number | undefined): void {
  const count = planPlies(scenario).length;
  if (ply !== undefined && !scenario.data.blank.plies)
    scenario.refuse(path, 'needs a stack. Add blank.plies, or remove it.');
  if (ply !== undefined && ply > count)
    scenario.refuse(path, `the plies are numbered 1 to ${count}. Name one of them.`);
}

export function checkStack(scenario: Scenario): void {
  const { blank, supports } = scenario.data;
  for (const [name, { plies = [] }] of Object.entries(supports))
    plies.forEach((ply, i) => checkPlyNumber(scenario, ['supports', name, 'plies', i], ply));
  if (blank.plies && blank.fibreAngle !== undefined)
    scenario.refuse(['blank', 'fibreAngle'], 'each ply has its own. Remove it.');
}
