/** The sheet's temperature, and what it does to the material. The laws are in `shaders/physics/heat/`. */
import { layerNumbers } from '../../sheet/layers.ts';
import type { Physics } from '../physics.ts';

const HEAT = 'package::physics::heat::records';

/** Temperatures follow so many times in a stage, and at least once in so many steps; in a hold, in each. */
const [UPDATES, LONGEST_UPDATE] = [4000, 64];

/** The substance of each ply, the surface of each tool, and in the first row the air. */
const LAW_RECORDS = {
  substance: 'package::physics::heat::substance::Substance',
  tool: `${HEAT}::Surroundings`,
  air: `${HEAT}::Surroundings`,
};

export const heat: Physics = {
  attach({ process, sheet, plannedSteps, table }) {
    if (!process.heat) return undefined;
    const { temperature, air, tools, substances } = process.heat;
    const heatLaws = table({ records: LAW_RECORDS, untiled: true }, Math.max(tools.length, substances.length));
    heatLaws.set(0, 'air', air);
    tools.forEach((tool, row) => heatLaws.set(row, 'tool', tool));
    substances.forEach((substance, row) => heatLaws.set(row, 'substance', substance));

    const every = process.isHold ? 1 : Math.max(1, Math.min(LONGEST_UPDATE, Math.floor(plannedSteps() / UPDATES)));
    const update = { phase: 'beforeMove', isAlsoAtStart: true, every } as const;
    return {
      records: {
        nodePairs: {
          heat: { type: `${HEAT}::Heat`, life: 'history', carried: ['temperatures', 'squeeze', 'bonding'] },
        },
        corners: { warmth: { type: `${HEAT}::Warmth`, life: 'history' } },
      },
      fill({ nodePairs }) {
        nodePairs.fill('heat.temperatures', () => temperature);
        layerNumbers(sheet).forEach((ply, row) => nodePairs.set(row, 'heat.ply', ply));
      },
      tables: { heatLaws },
      conditions: { HEATED: true },
      hooks: { materialClock: { shader: 'physics/heat/clock' } },
      kernels: [
        {
          ...update,
          shader: 'physics/heat/along_plies',
          over: 'elements',
          reads: ['nodePairs', 'elements', 'materials', 'heatLaws'],
          writes: ['corners'],
        },
        {
          ...update,
          shader: 'physics/heat/across_plies',
          over: 'pairs',
          reads: ['nodePairs', 'stage', 'pairings'],
          writes: ['pairs'],
        },
        {
          ...update,
          shader: 'physics/heat/warm',
          over: 'nodePairs',
          reads: ['corners', 'stage', 'tools', 'heatLaws', 'pairings', 'pairs'],
          writes: ['nodePairs'],
        },
      ],
    };
  },
};
