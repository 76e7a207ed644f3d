/** The contact search by itself, for solvers that take no explicit steps. */
import type { Device, Pass } from '../../compute/device.ts';
import { type DeviceTable, tablePass } from '../../compute/table.ts';
import { largest, smallest } from '../../geometry/lists.ts';
import { boundsOf, subtract, ZERO } from '../../geometry/vectors.ts';
import type { Sheet } from '../../sheet/sheet.ts';
import type { ShaderLibrary } from '../../wgsl/link.ts';
import type { Process } from '../process.ts';
import { toolTables } from './tool-tables.ts';

/**
 * Of the sheet's size. A sheet sags by a few tenths of that at most, and moves this far from one search to the next.
 */
const REACH = 0.02;

/** The pass fills in the `candidate` of a table that has the node pairs' `motion`. */
export function toolSearch(
  device: Device,
  shaders: ShaderLibrary,
  stage: Process,
  { positions }: Sheet,
): { readonly reach: number; pass(nodePairs: DeviceTable): Pass } {
  const { min, max } = boundsOf(positions.map(({ position }) => position));
  const wanted = REACH * largest(subtract(max, min));
  const reaching = stage.tools.map((tool) => ({ ...tool, searchReach: Math.max(tool.searchReach ?? 0, wanted) }));
  // A step is bounded along each axis, so it may end further than that behind a surface from a file.
  const tools = reaching.map((tool) =>
    tool.surface.isIrregular ? { ...tool, searchReach: 2 * tool.searchReach } : tool,
  );
  const { search } = toolTables(device, shaders, { ...stage, tools }, ZERO);
  return {
    reach: smallest([5 * wanted, ...reaching.map(({ searchReach }) => searchReach)]),
    pass: (nodePairs) =>
      tablePass(shaders, 'physics/tool_contact/search', {
        reads: search.reads,
        writes: { nodePairs },
        constants: { ...search.constants, LEAPS: 'true', TOOLS: `${stage.tools.length}u` },
        invocations: nodePairs.rows,
      }),
  };
}
