/** Reads users' files and the examples and grades that ship with the package. */
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, isAbsolute, join, parse, relative, resolve, sep } from 'node:path';
import { decodeText, isGuessed } from '../formats/text.ts';
import { InputError, reasonOf } from '../formats/input-error.ts';
import { LIMITS } from '../formats/limits.ts';
import type { SourceFile } from '../formats/mesh-data.ts';
import type { Sources } from '../materials/gather.ts';
import { parseScenario, type WholeScenario } from '../run/scenario.ts';
import { codeOf } from './folder-lock.ts';
import { packagePath } from './node.ts';

const LARGEST_TEXT_FILE = 100e6;

export const readText = (file: string): string => decodeText(readBytes(file));

/** A deck that was written on Windows may name its files in any letter case. */
function otherCase(file: string): string {
  const { dir, base } = parse(resolve(file));
  const names = statSync(dir, { throwIfNoEntry: false })?.isDirectory() ? readdirSync(dir) : [];
  const twin = names.find((name) => name !== base && name.toLowerCase() === base.toLowerCase());
  return twin === undefined ? '' : `, but there is ${twin}`;
}

function readBytes(file: string, limit = LARGEST_TEXT_FILE): Uint8Array {
  try {
    const status = statSync(file, { throwIfNoEntry: false });
    if (!status) throw new Error(`there is no such file${otherCase(file)}`);
    if (status.isDirectory()) throw new Error('it is a folder');
    if (status.isCharacterDevice()) throw new Error('it is a device');
    if (status.size > limit) throw new Error(`it is larger than ${limit / 1e6} MB`);
    return readFileSync(file);
  } catch (error) {
    throw new InputError(`${file}: cannot be read: ${reasonOf(error)}. Check the path.`);
  }
}

export const readSource = (file: string): SourceFile => ({ name: file, bytes: readBytes(file, LIMITS.bytes) });

export function writeNewFile(file: string, text: string): void {
  try {
    writeFileSync(file, text, { flag: 'wx' });
  } catch (error) {
    const exists = codeOf(error) === 'EEXIST';
    throw new InputError(
      `${file}: ${exists ? 'exists already, and is left as it is' : reasonOf(error)}. Choose another name with --out.`,
    );
  }
}

/** The text of each YAML file in a folder of the package, by name. */
export function packagedTexts(folder: 'scenarios' | 'grades'): Map<string, string> {
  const files = readdirSync(packagePath(folder)).filter((file) => file.endsWith('.yaml'));
  return new Map(files.sort().map((file) => [file.slice(0, -'.yaml'.length), readText(packagePath(folder, file))]));
}

const beside = (from: string, path: string): string => (isAbsolute(path) ? path : join(dirname(from), path));

/** The path by which the file `from` names another: relative, unless that is the longer. */
export function pathFrom(from: string, file: string): string {
  const [near, whole] = [relative(dirname(from), file), resolve(file)];
  return (near.length < whole.length ? near : whole).replaceAll(sep, '/');
}

/** A file's name without its folder and its ending. */
export const stemOf = (file: string): string => parse(file).name;

export const FILE_SOURCES: Sources = {
  grades: () => packagedTexts('grades'),
  file: (path, from) => ({ name: beside(from, path), text: readText(beside(from, path)) }),
  bytes: (path, from) => readSource(beside(from, path)),
};

/** @param text stands in for the file's */
export function readScenario(file: string, settings?: readonly string[], text?: string): WholeScenario {
  if (text !== undefined) return parseScenario(FILE_SOURCES, file, text, settings);
  const bytes = readBytes(file);
  const scenario = parseScenario(FILE_SOURCES, file, decodeText(bytes), settings);
  if (isGuessed(bytes))
    scenario.warn(
      [],
      'is not Unicode, and is read as Windows-1252. If a title or name looks wrong, save the file as UTF-8.',
    );
  return scenario;
}
