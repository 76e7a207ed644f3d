/** The scenario that is being edited, and the files that go with it. */
import { InputError } from '../formats/input-error.ts';
import { LIMITS } from '../formats/limits.ts';
import { baseName, decodeText, isGuessed } from '../formats/text.ts';
import { sum } from '../geometry/lists.ts';
import type { Example } from './messages.ts';
import { bytesOf, type Incoming } from './transfer.ts';

export interface Project {
  readonly name: string;
  /** The scenario's text as it was opened. */
  readonly text: string;
  readonly files: ReadonlyMap<string, Uint8Array>;
  readonly warning?: string;
}

export async function fetched(path: string): Promise<Response> {
  const response = await fetch(encodeURI(path));
  if (!response.ok)
    throw new Error(`${path} could not be loaded (${response.status}). Copy the whole studio to the host.`);
  return response;
}

export async function projectOf({ name, text, files }: Example): Promise<Project> {
  const blobs = files.map(async (path) => [path, await (await fetched(`examples/${path}`)).blob()] as const);
  return { name: `${name}.yaml`, text, files: await bytesOf(new Map(await Promise.all(blobs))) };
}

const isScenario = (path: string, bytes: Uint8Array): boolean =>
  /\.(ya?ml|json)$/i.test(path) && /(^|[\s,{])["']?(stages|blank)["']?\s*:/.test(decodeText(bytes));

/** A scenario starts a new project. Other files join the present one, each in the place of its namesake. */
export async function withFiles(present: Project, incoming: Incoming): Promise<Project> {
  if (incoming.size === 0) throw new InputError('There was no file in that. Drop a scenario, or files that it names.');
  if (sum([...incoming.values()].map(({ size }) => size)) > LIMITS.bytes)
    throw new InputError(`That is more than ${LIMITS.bytes / 1e6} MB. Drop only the scenario and the files it names.`);
  const files = await bytesOf(incoming);
  const scenarios = [...files].filter(([path, bytes]) => isScenario(path, bytes));
  if (scenarios.length > 1)
    throw new InputError(
      `${scenarios.map(([path]) => path).join(', ')}: these are several scenarios. Drop one of them.`,
    );
  for (const [name, bytes] of scenarios) {
    files.delete(name);
    const guess = `${name} is not Unicode, and is read as Windows-1252. If a name looks wrong, save the file as UTF-8.`;
    return { name, text: decodeText(bytes), files, warning: isGuessed(bytes) ? guess : undefined };
  }
  const joined = new Map(present.files);
  for (const [path, bytes] of files) {
    const [namesake, ...others] = [...present.files.keys()].filter((own) => baseName(own) === baseName(path));
    joined.set(namesake !== undefined && others.length === 0 ? namesake : path, bytes);
  }
  return { ...present, files: joined };
}
