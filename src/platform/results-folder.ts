/**
 * The folder that a run writes to. It replaces an earlier run's files, once the new ones are whole, and no others.
 * Until then they lie in `.running/files`, beside the checkpoint. A run may be killed at any point of this.
 */
import * as fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { z } from 'zod';
import { byteChunks, type Content } from '../formats/chunks.ts';
import { InputError, reasonOf } from '../formats/input-error.ts';
import type { SourceFile } from '../formats/mesh-data.ts';
import { SUMMARY_FILE } from '../output/result-files.ts';
import { readJson } from './case-files.ts';
import { codeOf, lockFolder } from './folder-lock.ts';
import { collectGarbage } from './garbage.ts';

/** Only plain names count, so that an edited summary cannot have anything outside the folder deleted. */
const summarySchema = z.object({
  format: z.number(),
  files: z.array(z.string().regex(/^(frames\/)?[^/\\:]+\.(csv|vtu|pvd|html|sheet|k|inp|stl|dxf)$/)),
});

const REASONS: Readonly<Record<string, string>> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'your quota is used up',
  EFBIG: 'a file may not be so large',
};

/** The summary is the last. */
function listedFiles(folder: string): string[] {
  const summary = readJson(join(folder, SUMMARY_FILE), summarySchema);
  return summary ? [...summary.files, SUMMARY_FILE] : [];
}

function flush(file: string): void {
  const descriptor = fs.openSync(file, 'r+');
  try {
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Bytes. Making this much of a file leaves several times as much garbage, which is then worth collecting. */
const LARGE = 8e6;

function writeFile(file: string, content: Content): void {
  const descriptor = fs.openSync(file, 'w');
  try {
    let written = 0;
    for (const chunk of byteChunks(content)) {
      fs.writeFileSync(descriptor, chunk);
      if ((written += chunk.length) < LARGE) continue;
      collectGarbage();
      written = 0;
    }
  } finally {
    fs.closeSync(descriptor);
  }
}

const remove = (path: string): void => fs.rmSync(path, { recursive: true, force: true });

export class ResultsFolder {
  private readonly paths: Readonly<Record<'running' | 'files' | 'moving' | 'checkpoint', string>>;
  private readonly unlock: () => void;
  private unflushed: string[] = [];

  /**
   * @param names every file that the run may write
   * @param start the earlier result that the run starts from
   */
  constructor(
    private readonly folder: string,
    names: readonly string[],
    start?: string,
  ) {
    const running = join(folder, '.running');
    const inside = (name: string): string => join(running, name);
    this.paths = { running, files: inside('files'), moving: inside('moving'), checkpoint: inside('checkpoint') };
    try {
      fs.mkdirSync(folder, { recursive: true });
      this.unlock = lockFolder(folder);
    } catch (error) {
      if (error instanceof InputError) throw error;
      throw new InputError(
        `${folder}: results cannot be written there (${reasonOf(error)}). Choose another folder with --out.`,
      );
    }
    try {
      this.moveIn();
      this.checkNames(names, start);
    } catch (error) {
      this.unlock();
      throw error;
    }
  }

  hasCheckpoint(): boolean {
    return fs.existsSync(this.paths.checkpoint);
  }

  /** Undefined if there is none. */
  checkpoint(): SourceFile | undefined {
    const name = this.paths.checkpoint;
    return fs.existsSync(name) ? { name, bytes: fs.readFileSync(name) } : undefined;
  }

  /** Drops what an unfinished run has left. A run that does not go on from there does so before it writes. */
  startAnew(): void {
    remove(this.paths.checkpoint);
    remove(this.paths.running);
  }

  readonly write = (name: string, content: Content): void => {
    const file = join(this.paths.files, name);
    this.writing(() => {
      fs.mkdirSync(dirname(file), { recursive: true });
      writeFile(file, content);
    });
    this.unflushed.push(file);
  };

  /** It takes the place of the last in one step, after it and the files that it counts on have reached the disk. */
  saveCheckpoint(content: Content): void {
    const { running, checkpoint } = this.paths;
    this.writing(() => {
      fs.mkdirSync(running, { recursive: true });
      writeFile(`${checkpoint}.new`, content);
      [...this.unflushed, `${checkpoint}.new`].forEach(flush);
      fs.renameSync(`${checkpoint}.new`, checkpoint);
    });
    this.unflushed = [];
  }

  /**
   * Puts the new files in the place of the earlier ones.
   * @param mayResume whether the checkpoint and its files stay too
   */
  commit(mayResume = false): void {
    const { files, moving, checkpoint } = this.paths;
    this.writing(() => {
      if (mayResume && fs.existsSync(checkpoint)) {
        remove(`${moving}.new`);
        fs.cpSync(files, `${moving}.new`, { recursive: true });
        fs.renameSync(`${moving}.new`, moving);
      } else {
        remove(checkpoint);
        fs.renameSync(files, moving);
      }
      this.moveIn();
    });
  }

  close(): void {
    if (!fs.existsSync(this.paths.checkpoint) && !fs.existsSync(this.paths.moving)) remove(this.paths.running);
    this.unlock();
  }

  /** `moving` holds a whole set of results. Whoever finds it there finishes the move. */
  private moveIn(): void {
    const { moving } = this.paths;
    const names = listedFiles(moving);
    // The earlier summary goes before any new file comes, and the new one comes last.
    for (const name of names.length > 0 ? listedFiles(this.folder) : [])
      fs.rmSync(join(this.folder, name), { force: true });
    for (const name of names.filter((each) => fs.existsSync(join(moving, each)))) {
      fs.mkdirSync(dirname(join(this.folder, name)), { recursive: true });
      fs.renameSync(join(moving, name), join(this.folder, name));
    }
    remove(moving);
  }

  private checkNames(names: readonly string[], start: string | undefined): void {
    const { folder } = this;
    const ours = listedFiles(folder);
    if (start !== undefined && ours.some((name) => resolve(folder, name) === resolve(start))) {
      throw new InputError(
        `${start} is among the results that this run would replace. Choose another folder with --out.`,
      );
    }
    const foreign = names.find((name) => !ours.includes(name) && fs.existsSync(join(folder, name)));
    if (foreign) {
      throw new InputError(
        `${join(folder, foreign)} is not from an earlier run, and would be overwritten. Choose another folder with --out.`,
      );
    }
  }

  private writing(work: () => void): void {
    try {
      work();
    } catch (cause) {
      // A file's pieces are made while it is written, and a fault in making them is none of the disk's.
      if (codeOf(cause) === undefined) throw cause;
      const reason = REASONS[String(codeOf(cause))] ?? reasonOf(cause);
      throw new Error(
        `${this.folder}: results could not be written: ${reason}. Earlier results there are whole. ` +
          'Mend that, and go on with --resume.',
        { cause },
      );
    }
  }
}
