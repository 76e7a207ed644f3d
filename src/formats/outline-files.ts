/** The outline of a blank, from a drawing or a table. */
import { readDxf } from './dxf/outline.ts';
import { InputError } from './input-error.ts';
import type { SourceFile } from './mesh-data.ts';
import { readOutlineCsv } from './outline-csv.ts';
import type { OutlineData } from './outline-data.ts';
import { decodeText } from './text.ts';

export const isOutlineFile = (name: string): boolean => /\.(dxf|csv|tsv|txt)$/i.test(name);

/** Reads an outline. Its loops are closed, but may still cross each other. */
export function readOutline({ name, bytes }: SourceFile, { layer }: { readonly layer?: string } = {}): OutlineData {
  if (!isOutlineFile(name))
    throw new InputError(`${name}: is no outline. Give a .dxf file, or a .csv file of x and y.`);
  const text = decodeText(bytes);
  if (text.trim() === '') throw new InputError(`${name}:1: is empty. Export the outline again.`);
  if (/\.dxf$/i.test(name)) return readDxf(name, text, layer);
  if (layer !== undefined) throw new InputError(`${name}: a table has no layers. Remove the layer.`);
  return readOutlineCsv(name, text);
}
