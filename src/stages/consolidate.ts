/** What presses the part in a consolidate stage. */
import { at, sum } from '../geometry/lists.ts';
import { cross, subtract } from '../geometry/vectors.ts';
import { suggestion } from '../input/fields.ts';
import type { Scenario } from '../scenario/scenario.ts';
import { layersOf, plyOf } from '../sheet/layers.ts';
import { mapCorners } from '../mesh/mesh.ts';
import { nodeOf } from '../sheet/shape.ts';
import type { Sheet } from '../sheet/sheet.ts';
import { levelsOf } from '../tools/search/heights.ts';
import type { DrivenTool, Tool } from '../tools/tool.ts';

/** Of the blank's thickness. A node this near a tool, along z, lies under it. */
const UNDER = 0.25;

export function checkHold(scenario: Scenario, index: number): void {
  const { hold } = at(scenario.data.stages, index);
  const names = Object.keys(scenario.data.tools);
  for (const name of Object.keys(hold?.pressure ?? {})) {
    const refuse = (message: string): never => scenario.refuse(['stages', index, 'pressure', name], message);
    if (!names.includes(name)) refuse(`there is no tool "${name}". ${suggestion(name, names)}`);
    if (Object.hasOwn(hold?.force ?? {}, name)) refuse('the tool also has a force. Keep one of the two.');
  }
}

/** Turns each pressure into the force on the area under its tool. */
export function holding(scenario: Scenario, index: number, tools: readonly DrivenTool[], sheet: Sheet): DrivenTool[] {
  const pressures = new Map(Object.entries(at(scenario.data.stages, index).hold?.pressure ?? {}));
  return Object.keys(scenario.data.tools).map((name, i) => {
    const [tool, pressure] = [at(tools, i), pressures.get(name)];
    if (!tool.pressing || pressure === undefined) return tool;
    return { ...tool, pressing: { ...tool.pressing, force: pressure * areaUnder(tool, sheet) } };
  });
}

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
