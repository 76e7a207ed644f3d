/** The shape and the thickness of the part along a line of the blank. */
import { z } from 'zod';
import { spanText } from '../../formats/terminal.ts';
import { object } from '../../input/fields.ts';
import { eachOf } from '../../input/shape.ts';
import { checkCut, cutKeys, measureSection, sectionTable } from '../geometry/section.ts';
import { commonKeys, measureKind } from '../measure.ts';

export const section = measureKind({
  schema: object({ type: z.literal('section'), ...cutKeys, ...commonKeys }),
  shape: () => eachOf(['length'], ['blankDistance', 'distance', 'radius', 'x', 'y', 'z', 'thickness']),
  checkPlace: checkCut,
  take(data, { sheet }) {
    const value = measureSection(sheet, data);
    return { value, table: sectionTable(value) };
  },
  text({ angle, offset, thickness, z: heights }, name) {
    const line = offset === undefined ? `${angle}°` : `${angle === 0 ? 'y' : 'x'} = ${offset} mm`;
    return [`${name}: at ${line}, thickness ${spanText(thickness, 3)}, z ${spanText(heights)}`];
  },
  line: (data) => data,
});
