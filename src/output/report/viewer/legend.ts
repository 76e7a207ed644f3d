/** The key to a field's colours. */
import { range } from '../../../geometry/lists.ts';
import { numberText, roundStep, ticksOf } from '../../../formats/numbers.ts';
import type { Field } from '../scene.ts';
import { colourAt, type Range } from './colours.ts';
import { box, element } from './dom.ts';

const STOPS = 32;

export function legendOf(field: Omit<Field<unknown>, 'values'>, limits: Range, found: Range | undefined): Node[] {
  const title = element('b', {}, field.unit ? `${field.name} [${field.unit}]` : field.name);
  if (field.classes) {
    const rows = field.classes.map(({ name, colour }) => {
      const swatch = element('i');
      swatch.style.background = colour;
      return box('class', swatch, name);
    });
    return [title, ...rows.reverse()];
  }
  const [low, high] = limits;
  const ticks = ticksOf(low, high, roundStep(high - low, 6)).map((tick) => {
    const label = element('span', {}, numberText(tick, 8));
    label.style.bottom = `${(100 * (tick - low)) / (high - low)}%`;
    return label;
  });
  const bar = box('bar', ...ticks);
  const stops = range(STOPS + 1).map((i) => `rgb(${colourAt(field, limits, i / STOPS).join(' ')})`);
  bar.style.background = `linear-gradient(to top, ${stops.join(', ')})`;
  if (!found) return [title, box('extreme', 'not in this frame')];
  return [title, box('extreme', `max ${numberText(found[1])}`), bar, box('extreme', `min ${numberText(found[0])}`)];
}
