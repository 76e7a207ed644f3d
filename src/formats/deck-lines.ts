/** The lines of a solver's deck, and the files that it includes. */
import { InputError, orInputError } from './input-error.ts';
import { LIMITS } from './limits.ts';
import type { ReadFile, SourceFile } from './mesh-data.ts';
import { checkLimit, type Place, refuse } from './places.ts';
import { decodeText } from './text.ts';
import { narrowed, parseReal, quoted } from './words.ts';

export class Line implements Place {
  constructor(
    readonly file: string,
    readonly number: number,
    readonly text: string,
    /** False for a last line without a line end, as a file that was cut off has. */
    readonly isEnded = true,
  ) {}

  get where(): string {
    return `${this.file}:${this.number}`;
  }
}

const LONGEST_LINE = 100_000;

export function realIn(place: Place, text: string): number {
  const value = parseReal(text);
  if (Number.isNaN(value))
    refuse(place, `${quoted(text)} stands where a number should. Check the line's columns, commas and decimal points.`);
  return value;
}

export function integerIn(place: Place, text: string): number {
  const value = realIn(place, text);
  if (!Number.isSafeInteger(value))
    refuse(place, `${quoted(text)} stands where a whole number should. Check the line's columns and commas.`);
  return value;
}

/** A file, with those that include it. */
export interface DeckFile {
  readonly name: string;
  readonly lines: Iterable<Line>;
  readonly parent?: DeckFile;
}

/** Opens the files of one deck, and keeps them within the limits. */
export class DeckFiles {
  readonly main: DeckFile;
  private readonly totals = { bytes: 0, lines: 0, includes: 0 };

  constructor(
    file: SourceFile,
    private readonly read: ReadFile,
  ) {
    this.main = { name: file.name, lines: this.linesOf(file) };
  }

  /** Solvers look beside the main file, and preprocessors beside the one that names it. `folders` come last. */
  include(path: string, from: DeckFile, place: Place, folders: readonly string[] = []): DeckFile {
    const file = this.find(path.replaceAll('\\', '/'), from, place, folders);
    const chain = [file.name];
    for (let outer: DeckFile | undefined = from; outer; outer = outer.parent) chain.unshift(outer.name);
    const first = chain.indexOf(file.name);
    if (first < chain.length - 1)
      refuse(place, `the includes run in a circle: ${chain.slice(first).join(' -> ')}. Take one out.`);
    checkLimit(chain.length, LIMITS.nesting, 'files within each other', place);
    checkLimit(++this.totals.includes, LIMITS.includes, 'included files', place);
    return { name: file.name, lines: this.linesOf(file), parent: from };
  }

  private find(path: string, from: DeckFile, place: Place, folders: readonly string[]): SourceFile {
    if (!path) refuse(place, 'the include names no file. Add its name.');
    const tries: [string, string][] = [
      [path, this.main.name],
      [path, from.name],
      ...folders.map((folder): [string, string] => [`${folder.replaceAll('\\', '/')}/${path}`, this.main.name]),
    ];
    let reason: string | undefined;
    for (const [tried, beside] of tries) {
      const file = orInputError(() => this.read(tried, beside));
      if (!(file instanceof InputError)) return file;
      reason ??= file.message;
    }
    refuse(place, `the included file ${reason}`);
  }

  private *linesOf({ name, bytes }: SourceFile): Generator<Line> {
    checkLimit((this.totals.bytes += bytes.length), LIMITS.bytes, 'bytes in one deck', { where: name });
    const text = decodeText(narrowed(bytes));
    const ends = /\r\n?|\n/g;
    for (let start = 0, number = 1; start < text.length; number++) {
      const end = ends.exec(text);
      const line = new Line(name, number, text.slice(start, end?.index), end !== null);
      checkLimit(++this.totals.lines, LIMITS.lines, 'lines in one deck', line);
      checkLimit(line.text.length, LONGEST_LINE, 'characters in a line', line);
      if (line.text.includes('\0')) refuse(line, 'this is not text. Copy or export the file again.');
      yield line;
      start = end ? ends.lastIndex : text.length;
    }
  }
}
