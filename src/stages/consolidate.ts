/** The `consolidate` stage: the closed press holds a hot laminate, while it cools and its plies bond. */
import { z } from 'zod';
import { at, sum } from '../geometry/lists.ts';
import { cross, subtract } from '../geometry/vectors.ts';
import { named, object, positive, suggestion } from '../input/fields.ts';
import { planPress } from '../setup/press.ts';
import type { ToolState } from '../setup/tools/drives.ts';
import { layersOf, plyOf } from '../sheet/layers.ts';
import { mapCorners } from '../mesh/mesh.ts';
import { nodeOf } from '../sheet/shape.ts';
import type { Sheet } from '../sheet/sheet.ts';
import type { ExplicitStage } from '../solvers/explicit/stage.ts';
import { levelsOf } from '../tools/search/heights.ts';
import type { Tool } from '../tools/tool.ts';
import { planExplicit } from './explicit/run.ts';
import { formKeys } from './form.ts';
import { stageKind } from './stage.ts';

/** Of the blank's thickness. A node this near a tool, along z, lies under it. */
const UNDER = 0.25;

/** mm², of the modelled part, seen along z: that of the outer ply's nodes which the tool stands on. */
function areaUnder({ surface, side }: Tool, sheet: Sheet): number {
  const [layers, zeta] = [layersOf(sheet), side === 'above' ? 1 : -1];
  const { mesh, positions } = plyOf(sheet, at(layers, zeta > 0 ? layers.length - 1 : 0));
  const [nodes, levelAt] = [positions.map((place) => nodeOf(place, zeta)), levelsOf(surface, -zeta)];
  const near = UNDER * sum(layers.map(({ thickness }) => thickness));
  const isUnder = nodes.map(([x, y, z]) => Math.abs((levelAt([x, y])?.z ?? Infinity) - z) < near);
  const shares = mesh.cells.map((quad) => {
    const [a, b, c, d] = mapCorners(quad, (nodePair) => at(nodes, nodePair));
    return (cross(subtract(c, a), subtract(d, b))[2] / 8) * quad.filter((nodePair) => isUnder[nodePair]).length;
  });
  return sum(shares);
}

export const consolidate = stageKind({
  schema: object({
    type: z.literal('consolidate'),
    duration: positive('time'),
    pressure: named(positive('stress')).default({}),
    ...formKeys.pick({ force: true, minGap: true, tools: true, grippers: true, steps: true }).shape,
  }),
  outline: ({ duration, pressure, force, minGap, tools, grippers }) => ({
    press: 'driven',
    // A pressure stands in for its force until the area under its tool is known.
    force: { ...force, ...pressure },
    minGap,
    tools,
    grippers,
    duration,
    needs: [{ feature: 'consolidation' }],
  }),
  plan({ pressure, force, steps }, planning) {
    const { index, forecast, refuse } = planning;
    const setup = planning.setup();
    const names = setup.tools.map(({ name }) => name);
    const pressures = new Map(Object.entries(pressure));
    for (const name of pressures.keys()) {
      if (!names.includes(name)) refuse(`there is no tool "${name}". ${suggestion(name, names)}`, 'pressure', name);
      if (Object.hasOwn(force, name)) refuse('the tool also has a force. Keep one of the two.', 'pressure', name);
    }
    const stageAt = (states: readonly ToolState[], sheet: Sheet): ExplicitStage => {
      const press = planPress(setup, index, states);
      const tools = press.tools.map((tool, i) => {
        const own = pressures.get(at(names, i));
        if (!tool.pressing || own === undefined) return tool;
        return { ...tool, pressing: { ...tool.pressing, force: own * areaUnder(tool, sheet) } };
      });
      return { ...press, tools, steps, isHold: true };
    };
    return planExplicit(planning, stageAt(forecast.tools, setup.sheet), (record) => {
      // It takes over a closed press, with the force that has closed it.
      const reactions = record.history.beforeStage(index)?.tools;
      const states = record
        .toolStates(index)
        .map((state, i) => ({ ...state, force: state.force || (reactions?.[i]?.force ?? 0) }));
      return stageAt(states, record.sheet);
    });
  },
});
