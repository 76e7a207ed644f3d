/** Only nodes touch tools, so a tool's open edge or a narrow rib can pass between them. That must not go unnoticed. */
import { placeText } from '../../formats/text.ts';
import type { Sample } from '../../solvers/explicit/samples.ts';
import type { ExplicitStage } from '../../solvers/explicit/stage.ts';
import { at } from '../../geometry/lists.ts';
import { add, scale, subtract } from '../../geometry/vectors.ts';
import type { Sheet } from '../../sheet/sheet.ts';
import { crossingsOf } from '../../tools/search/crossing.ts';
import { towardsSheet } from '../../tools/tool.ts';

/** @param last the stage's last sample, and `sheet` the sheet then */
export function piercingWarnings(
  stage: ExplicitStage,
  index: number,
  last: Pick<Sample, 'tools'>,
  sheet: Sheet,
  names: readonly string[],
): string[] {
  return stage.tools.flatMap(({ surface, side, path, isAbsent }, i) => {
    if (!surface.isIrregular || isAbsent) return [];
    const { travel } = at(last.tools, i);
    const segment = path?.segments.findLast(({ distances }) => distances[0] <= travel);
    const shift = segment
      ? add(segment.start, scale(segment.heading, travel - segment.distances[0]))
      : scale(towardsSheet(side), travel);
    const points = sheet.positions.map(({ position }) => subtract(position, shift));
    const crossing = crossingsOf(surface, sheet.thickness / 2);
    for (const quad of sheet.mesh.cells) {
      for (const [k, nodePair] of quad.entries()) {
        const point = crossing(at(points, nodePair), at(points, at(quad, (k + 1) % 4)));
        if (!point) continue;
        return [
          `After stage ${index}, "${at(names, i)}" cuts through the sheet at ${placeText(add(point, shift))}: an edge of it ` +
            'has passed between the nodes. Give the tool a flange and a radius there, or use a smaller blank or smaller elements.',
        ];
      }
    }
    return [];
  });
}
