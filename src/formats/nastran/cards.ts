/** The bulk data of a Nastran file as cards, from small, large and free fields. */
import { range } from '../../geometry/lists.ts';
import { type DeckFile, type DeckFiles, integerIn, Line, realIn } from '../deck-lines.ts';
import type { MeshDraft } from '../mesh-draft.ts';
import { refuse, CUT_OFF_NOTE } from '../places.ts';
import { quoted } from '../words.ts';

export class BulkCard {
  /** Without the name and the continuation marks: eight for each line of small fields. */
  readonly fields: string[] = [];

  constructor(
    readonly name: string,
    readonly line: Line,
  ) {}

  text(index: number): string {
    return this.fields[index]?.toUpperCase() ?? '';
  }

  real(index: number, otherwise = 0): number {
    return this.text(index) ? realIn(this.line, this.text(index)) : otherwise;
  }

  integer(index: number, otherwise?: number): number {
    if (this.text(index)) return integerIn(this.line, this.text(index));
    return otherwise ?? refuse(this.line, `${this.name} lacks its field ${index + 2}. Check whether it is cut off.`);
  }
}

function* withIncludes(files: DeckFiles, file: DeckFile): Generator<Line> {
  let include: Line | undefined;
  for (const line of file.lines) {
    if (include) include = new Line(include.file, include.number, include.text.trimEnd() + line.text.trim());
    else if (/^\s*include\b/i.test(line.text)) include = line;
    else yield line;
    if (!include) continue;
    // A name in quotes may run over several lines.
    const [, inQuotes, bare] = /^\s*include\s*(?:['"]([^'"]*)['"]|([^'"\s$][^$]*|$))/i.exec(include.text) ?? [];
    const path = inQuotes ?? bare;
    if (path === undefined && include.text.length > 2000) break;
    if (path === undefined) continue;
    yield* withIncludes(files, files.include(path.trim(), file, include));
    include = undefined;
  }
  if (include) refuse(include, "the included file's name has no closing quote. Add it.");
}

/** A tab leads to the next field of eight columns. */
function untabbed(text: string): string {
  const [first = '', ...others] = text.split('\t');
  return others.reduce((done, next) => done.padEnd(8 * Math.floor(done.length / 8) + 8) + next, first);
}

/** The first field, the data and the mark that the continuation will bear. */
function split(text: string): { head: string; data: string[]; mark: string } {
  const isFree = text.slice(0, 72).includes(',');
  const fixed = isFree ? '' : untabbed(text.slice(0, 80));
  const [head = '', ...given] = (isFree ? text.split(',') : [fixed.slice(0, 8)]).map((field) => field.trim());
  const count = head.startsWith('*') || head.endsWith('*') ? 4 : 8;
  if (!isFree) {
    const data = range(count).map((i) => fixed.slice(8 + (64 / count) * i, 8 + (64 / count) * (i + 1)).trim());
    return { head, data, mark: fixed.slice(72, 80).trim() };
  }
  // Some programs run a whole card along one line.
  const hasMark = given.length === count + 1 && /^(?:[+*](?![\d.]+$)|[a-z]|$)|^\+\d+$/i.test(given[count] ?? '');
  const mark = hasMark ? (given.pop() ?? '') : '';
  return { head, data: range(count * Math.ceil(given.length / count)).map((i) => given[i] ?? ''), mark };
}

/** Comments are given too, since preprocessors keep names in them. */
export function readBulk(files: DeckFiles, { notes, besides }: MeshDraft): { cards: BulkCard[]; comments: Line[] } {
  const lines = [...withIncludes(files, files.main)];
  const begin = lines.findIndex(({ text }) => /^\s*begin\s+bulk/i.test(text));
  const end = lines.findIndex(({ text }) => /^\s*enddata/i.test(text));
  const [first, last] = [lines.find(({ text }) => /^\s*[^\s$]/.test(text)), lines.at(-1)];
  if (begin >= 0 && end < 0 && last)
    refuse(last, 'the file ends without ENDDATA. If it is cut off, copy it again; if it is whole, add that line.');
  if (end < 0 && last?.isEnded === false) notes.add(last, CUT_OFF_NOTE);
  if (begin >= 0 && first && first !== lines[begin]) besides.add(first, 'What stands before BEGIN BULK is not used');
  const cards: BulkCard[] = [];
  const comments: Line[] = [];
  let expected = '';
  for (const line of lines.slice(begin + 1, end < 0 ? undefined : end)) {
    if (line.text.startsWith('$')) comments.push(line);
    const [text = ''] = line.text.split(/\$|^\s*(?:\/\/|#)/, 1);
    if (!text.trim() || /^\s*begin\s+bulk\s*$/i.test(text)) continue;
    if (/^\s*begin\b/i.test(text)) refuse(line, 'superelements and modules are not read. Export one plain model.');
    const { head, data, mark } = split(text);
    if (head.startsWith('=')) refuse(line, 'cards that repeat others with "=" are not read. Write them out.');
    // meshio ends the names of quadratic solids with an underscore.
    const [, name] = /^([a-z][a-z\d]*)_?\s*\*?$/i.exec(head) ?? [];
    if (name) cards.push(new BulkCard(name.toUpperCase(), line));
    else if (!/^(?:[+*]|$)/.test(head))
      refuse(line, `${quoted(head)} is not the name of a card. Check the line's columns, commas and decimal points.`);
    else if (head.length > 1 && expected.length > 1 && !expected.toUpperCase().endsWith(head.slice(1).toUpperCase()))
      refuse(line, `the continuation ${quoted(head)} does not follow its card. Move it there.`);
    const { fields } = cards.at(-1) ?? refuse(line, 'this line continues no card. Check its first eight columns.');
    // After one line of large fields, a line of small ones starts the next eight.
    while (data.length >= 8 && fields.length % 8 !== 0) fields.push('');
    for (const field of data) fields.push(field);
    expected = mark;
  }
  return { cards, comments };
}
