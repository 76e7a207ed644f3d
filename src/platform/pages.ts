/** Writes pages and pictures. Each replaces an earlier one of ours, and nothing else. */
import { readFileSync, statSync } from 'node:fs';
import { InputError } from '../formats/input-error.ts';
import { GENERATOR } from '../output/report/document.ts';
import { writeWithFolders } from './examples.ts';

export function isOurPage(file: string): boolean {
  return (
    statSync(file, { throwIfNoEntry: false })?.isFile() === true &&
    readFileSync(file).subarray(0, 400).includes(GENERATOR)
  );
}

export function writePage(file: string, text: string): void {
  if (statSync(file, { throwIfNoEntry: false }) && !isOurPage(file))
    throw new InputError(`${file}: exists already, and is left as it is. Choose another name.`);
  writeWithFolders(file, text);
}
