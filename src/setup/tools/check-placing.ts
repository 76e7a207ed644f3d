/** Whether a tool of any shape goes with the blank, once it stands in its place. */
import { rounded } from '../../formats/text.ts';
import { sum } from '../../geometry/lists.ts';
import { boundsOf } from '../../geometry/vectors.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { MIRRORED_AXES, mirrorImage } from '../../mesh/mesh.ts';
import { levelsOf, placesOn } from '../../tools/search/heights.ts';
import type { Surface } from '../../tools/surface.ts';
import { sideOf } from './check-sizes.ts';
import { footprintOf } from '../blank/meshing.ts';

/** The share of a tool's face that may differ from its mirror image by half a thickness: facets are seldom alike. */
const UNLIKE_SHARE = 0.01;

/** @param clearance between the tool and the flat blank */
export function checkMeeting(scenario: Scenario, name: string, clearance: number): void {
  const { stages } = scenario.data;
  const side = sideOf(scenario, name);
  const closing = sum(
    stages.flatMap(({ move }) =>
      Object.entries(move).map(([mover, travel]) =>
        mover === name || sideOf(scenario, mover) !== side ? Math.max(travel, 0) : 0,
      ),
    ),
  );
  if (clearance <= closing) return;
  // These take the sheet or a tool by a distance that is not known beforehand.
  const isOpenEnded = stages.some(
    (stage) =>
      stage.pressure ??
      stage.gravity ??
      [stage.force, stage.path, stage.drive].some((each) => Object.keys(each).length > 0),
  );
  if (clearance <= closing + (isOpenEnded ? footprintOf(scenario).widest : 0)) return;
  const problem = `never meets the blank: it stands ${rounded(clearance, 4)} mm ${side} it, and the moves close ${rounded(closing, 4)} mm.`;
  const path = ['tools', name];
  // A wall that bends may swing out further than the tool that bends it has moved.
  if (closing > 0 && clearance < closing + footprintOf(scenario).widest / 2)
    scenario.warn(path, `probably ${problem} Check its offset, and the moves.`);
  else scenario.refuse(path, `${problem} Check its offset and unit, or remove "position: as-given".`);
}

/** A tool may end at a plane of symmetry. If it goes on beyond, it must do so as its mirror image. */
export function checkSymmetry(scenario: Scenario, name: string, surface: Surface, towards: number): void {
  const { symmetry } = scenario.data.blank;
  if (symmetry === 'none') return;
  const { thickest, corners } = footprintOf(scenario);
  const { max } = boundsOf(corners);
  const levelAt = levelsOf(surface, towards);
  const positions = placesOn(surface).filter(([x, y]) => Math.abs(x) < max[0] && Math.abs(y) < max[1]);
  const levels = positions.map(levelAt);
  for (const axis of MIRRORED_AXES[symmetry]) {
    const unlike = positions.filter((place, i) => {
      const [own, other] = [levels[i], levelAt(mirrorImage(place, axis))];
      const slope = own && other ? Math.min(Math.abs(own.normal[2]), Math.abs(other.normal[2])) : 0;
      return slope * Math.abs((own?.z ?? 0) - (other?.z ?? 0)) > thickest / 2;
    });
    const [first] = unlike;
    if (!first || unlike.length < UNLIKE_SHARE * positions.length) continue;
    scenario.refuse(
      ['tools', name],
      `breaks the blank's symmetry (${symmetry}): at x = ${rounded(first[0])}, y = ${rounded(first[1])} it differs ` +
        'from its mirror image. Centre the tool, or model more of the blank.',
    );
  }
}
