/** The files that ship with an example, and writing them out with it. */
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { parseDocument, visit } from 'yaml';
import { InputError, reasonOf } from '../formats/input-error.ts';
import { writeNewFile } from './files.ts';
import { packagePath } from './node.ts';

/** By their paths from the example. A folder that it names a file in comes whole, for files may include each other. */
export function exampleFiles(text: string): Map<string, Buffer> {
  const named: string[] = [];
  visit(parseDocument(text), {
    Scalar: (_, { value }) => {
      if (typeof value === 'string') named.push(value);
    },
  });
  const shipped = readdirSync(packagePath('scenarios'), { recursive: true, encoding: 'utf8' })
    .filter((path) => statSync(packagePath('scenarios', path)).isFile())
    .map((path) => path.replaceAll(sep, '/'));
  const tops = new Set(shipped.filter((path) => named.includes(path)).map((path) => path.split('/')[0]));
  const paths = shipped.filter((path) => tops.has(path.split('/')[0]));
  return new Map(paths.map((path) => [path, readFileSync(packagePath('scenarios', path))]));
}

/** Writes nothing if any of it would replace a different file. */
export function writeExample(file: string, text: string): void {
  const files = [...exampleFiles(text)].map(([path, bytes]) => ({ path: join(dirname(file), path), bytes }));
  const taken = files.find(
    ({ path, bytes }) => existsSync(path) && !(statSync(path).isFile() && bytes.equals(readFileSync(path))),
  );
  if (taken) {
    throw new InputError(
      `${taken.path}: differs from the example's file, and is left as it is. Choose another folder with --out.`,
    );
  }
  writeNewFile(file, text);
  for (const { path, bytes } of files) writeWithFolders(path, bytes);
}

export function writeWithFolders(path: string, content: string | Uint8Array): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
  } catch (error) {
    throw new InputError(`${path}: cannot be written: ${reasonOf(error)}. Choose another place.`);
  }
}
