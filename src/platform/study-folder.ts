/** The folder that a study writes to. It replaces an earlier study's files and no others, and keeps all cases. */
import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { z } from 'zod';
import { InputError, reasonOf } from '../formats/input-error.ts';
import { readJson, writeWhole } from './case-files.ts';
import { lockFolder } from './folder-lock.ts';

const LEDGER = join('cases', 'written.json');
/** Only plain names count, so that an edited ledger cannot have anything outside the folder deleted. */
const ledger = z.object({
  format: z.literal(1),
  files: z.array(z.string().regex(/^(runs\/\d+\/)?[^/\\:]+\.(csv|json|html|yaml|dxf|stl)$/)),
});

export class StudyFolder {
  private earlier: readonly string[] = [];
  private readonly written = new Set<string>();
  private unlock: (() => void) | undefined;

  constructor(readonly path: string) {}

  /** @param names the files that the study may write; `inputs` those that it reads */
  open(names: readonly string[], inputs: readonly string[]): void {
    const refuse = (message: string): never => {
      throw new InputError(`${message} Choose another folder with --out.`);
    };
    this.earlier = readJson(join(this.path, LEDGER), ledger)?.files ?? [];
    const needed = inputs.find((input) => this.earlier.some((name) => resolve(this.path, name) === resolve(input)));
    if (needed) refuse(`${needed} is among the results that this study would replace.`);
    const foreign = names.find((name) => !this.earlier.includes(name) && existsSync(join(this.path, name)));
    if (foreign) refuse(`${join(this.path, foreign)} is not from an earlier study, and would be overwritten.`);
    try {
      mkdirSync(join(this.path, 'cases'), { recursive: true });
    } catch (error) {
      refuse(`${this.path}: results cannot be written there (${reasonOf(error)}).`);
    }
    this.unlock = lockFolder(this.path);
  }

  readonly write = (name: string, content: string | Uint8Array): string => {
    this.written.add(name);
    this.record([...this.earlier, ...this.written]);
    writeWhole(join(this.path, name), content);
    return join(this.path, name);
  };

  /** Removes what only an earlier study wrote, since it would pass for a result of this one. */
  commit(): void {
    for (const name of this.earlier) if (!this.written.has(name)) rmSync(join(this.path, name), { force: true });
    this.record([...this.written]);
  }

  close(): void {
    this.unlock?.();
  }

  private record(files: readonly string[]): void {
    writeWhole(join(this.path, LEDGER), JSON.stringify({ format: 1, files: [...new Set(files)] }));
  }
}
