/** Finds the files that a scenario names among those that were dropped on the page. */
import { InputError } from '../formats/input-error.ts';
import type { SourceFile } from '../formats/mesh-data.ts';
import { baseName, decodeText } from '../formats/text.ts';
import type { Sources } from '../materials/gather.ts';

declare function importScripts(url: string): void;
declare const occtimportjs: unknown;

function beside(from: string, path: string): string {
  const steps = [...from.split('/').slice(0, -1), ...path.split(/[/\\]/)].filter((step) => step !== '.' && step !== '');
  const climb = (kept: string[], step: string): string[] =>
    step === '..' && (kept.at(-1) ?? '..') !== '..' ? kept.slice(0, -1) : [...kept, step];
  return steps.reduce(climb, []).join('/');
}

export class DroppedSources implements Sources {
  /** For each file that has been read, the path that asked for it. */
  private readonly askedAs = new Map<string, string>();

  constructor(
    private readonly library: readonly (readonly [string, string])[],
    private readonly files: ReadonlyMap<string, Uint8Array>,
  ) {}

  /** The server puts its two files beside the worker. They are large, so they load only when they are needed. */
  readonly loadStepReader = (): Promise<unknown> =>
    Promise.resolve().then(() => {
      importScripts('occt-import-js.js');
      return { default: occtimportjs };
    });

  get unused(): string[] {
    return [...this.files.keys()].filter((name) => !this.askedAs.has(name));
  }

  grades(): Map<string, string> {
    return new Map(this.library);
  }

  file(path: string, from: string): { name: string; text: string } {
    const { name, bytes } = this.bytes(path, from);
    return { name, text: decodeText(bytes) };
  }

  /** A browser does not say which folder a single file is from, so its name serves where that leaves no doubt. */
  readonly bytes = (path: string, from: string): SourceFile => {
    const name = beside(from, path);
    const namesakes = [...this.files].filter(([own]) => baseName(own) === baseName(name));
    const [found, ...others] = this.files.has(name) ? namesakes.filter(([own]) => own === name) : namesakes;
    if (!found) throw new InputError(`${name}: is not among the files here. Drop it on the page.`);
    if (others.length > 0 || (this.askedAs.get(found[0]) ?? name) !== name)
      throw new InputError(`${name}: another file has the same name. Drop the whole folder on the page.`);
    this.askedAs.set(found[0], name);
    return { name, bytes: found[1] };
  };
}
