/** The force on a tool or a support at the end of a stage. */
import { z } from 'zod';
import { forceText } from '../../formats/terminal.ts';
import { rounded } from '../../formats/text.ts';
import { at } from '../../geometry/lists.ts';
import { object, suggestion, text } from '../../input/fields.ts';
import { eachOf } from '../../input/shape.ts';
import { commonKeys, measureKind } from '../measure.ts';

/** N, over the last hundredth of the stage, as the history has it: what resists a tool, or what a support exerts. */
export type Force = { readonly type: 'force' } & Readonly<{ force: number } | { x: number; y: number; z: number }>;

export const force = measureKind({
  schema: object({ type: z.literal('force'), tool: text.optional(), support: text.optional(), ...commonKeys }),
  shape: () => eachOf('force', ['force', 'x', 'y', 'z']),
  isOfWholeStack: true,
  check({ tool, support }, { scenario: { data }, refuse }) {
    if ((tool === undefined) === (support === undefined)) refuse([], 'needs either a tool or a support. Name one.');
    const [key, name = '', known] =
      tool === undefined ? ['support', support, data.supports] : ['tool', tool, data.tools];
    if (!Object.hasOwn(known, name))
      refuse([key], `there is no ${key} "${name}". ${suggestion(name, Object.keys(known))}`);
  },
  take({ tool, support = '' }, { history: { columns, rows } }): { value: Force } {
    const last = (column: string): number => at(at(rows, rows.length - 1), columns.indexOf(column));
    if (tool !== undefined) return { value: { type: 'force', force: last(`${tool} force [N]`) } };
    const along = (axis: string): number => last(`${support} force ${axis} [N]`);
    return { value: { type: 'force', x: along('x'), y: along('y'), z: along('z') } };
  },
  text(value, name) {
    if ('force' in value) return [`${name}: ${forceText(value.force)}`];
    return [`${name}: (${[value.x, value.y, value.z].map((part) => rounded(part, 4)).join(', ')}) N`];
  },
  labels: { x: { name: 'Along x' }, y: { name: 'Along y' } },
});
