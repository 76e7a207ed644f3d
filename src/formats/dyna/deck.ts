/** An LS-DYNA deck as one list of keywords, with its includes and parameters resolved. */
import { type DeckFile, DeckFiles, type Line } from '../deck-lines.ts';
import { type Cards, type Format, ID_KINDS, type Inclusion, Keyword } from './cards.ts';
import { Scope } from './parameters.ts';
import type { ReadFile, SourceFile } from '../mesh-data.ts';
import { checkLimit, refuse, type Notes } from '../places.ts';

const SUFFIXES: Partial<Record<string, Format>> = { '+': 'long', '-': 'standard', '%': 'i10' };

interface Deck {
  readonly files: DeckFiles;
  readonly keywords: Keyword[];
  readonly folders: string[];
  readonly notes: Notes;
}

function formatOf({ text }: Line, before: Format): Format {
  if (/long\s*=\s*[yk]/i.test(text)) return 'long';
  return /i10\s*=\s*y/i.test(text) ? 'i10' : /long\s*=\s*s/i.test(text) ? 'standard' : before;
}

/** A name that ends in a blank and a plus goes on in the next line. */
function fileName(cards: Cards): string {
  let name = cards.title();
  while (name.endsWith(' +') && name.length < 1000) name = name.slice(0, -2).trimEnd() + cards.title();
  return name.replace(/^"(.*)"$/, '$1');
}

function defineParameters(keyword: Keyword): void {
  const { scope, lines } = keyword;
  const has = (option: string): boolean => keyword.has(option);
  if (has('DUPLICATION')) scope.shared.duplication = keyword.cards().next().integer(0);
  else if (has('TYPE'))
    for (const card of keyword.cards().rest()) scope.define(card.fields[0] ?? '', card.fields[1] ?? '', card.line, has);
  else if (has('EXPRESSION')) {
    const width = keyword.format === 'long' ? 20 : 10;
    const definitions: { name: string; formula: string; line: Line }[] = [];
    for (const line of lines) {
      const comma = /^[\w\s]*,/.exec(line.text.slice(0, width + 1))?.[0].length;
      const [name, formula] = [line.text.slice(0, comma ? comma - 1 : width).trim(), line.text.slice(comma ?? width)];
      const last = definitions.at(-1);
      if (name) definitions.push({ name, formula: formula.trim(), line });
      else if (last) last.formula += formula.trim();
    }
    for (const { name, formula, line } of definitions) scope.define(name, formula.replace(/^<(.*)>$/, '$1'), line, has);
  } else
    for (const { fields, line } of keyword.cards().rest())
      for (let i = 0; i < fields.length; i += 2)
        if (fields[i]) scope.define(fields[i] ?? '', fields[i + 1] ?? '', line, has);
}

function inclusionOf(cards: Cards, { line, inclusion: outer }: Keyword): Inclusion {
  const [first, second, factors, last] = [cards.next(), cards.next(), cards.next(), cards.next()];
  const offsets = Object.fromEntries(
    ID_KINDS.map((kind, i) => [kind, (i < 7 ? first.integer(i) : second.integer(0)) + (outer?.offsets[kind] ?? 0)]),
  ) as Inclusion['offsets'];
  const [mass, time, length = 1] = [0, 1, 2].map((i) => factors.real(i) || 1);
  const transformation = last.id(0, 'define');
  if (length !== 1 && transformation !== 0)
    refuse(factors, 'a length factor together with a transformation is not supported. Use SCALE in the latter.');
  const convertsUnits = mass !== 1 || time !== 1 || length !== 1 || outer?.convertsUnits === true;
  return { line, offsets, lengthFactor: length * (outer?.lengthFactor ?? 1), convertsUnits, transformation, outer };
}

/** Acts on what steers the reading, and keeps any other keyword. */
function take(keyword: Keyword, file: DeckFile, format: Format, deck: Deck): void {
  const { name, scope } = keyword;
  if (name.startsWith('PARAMETER')) return defineParameters(keyword);
  if (/^(?:KEYWORD|COMMENT)/.test(name)) return;
  if (!name.startsWith('INCLUDE')) return void deck.keywords.push(keyword);
  if (!/^INCLUDE(?:_TRANSFORM|_PATH|_PATH_RELATIVE)?$/.test(name))
    refuse(keyword, `*${name} is not supported. Save the model as one file, or use *INCLUDE or *INCLUDE_TRANSFORM.`);
  for (const cards = keyword.cards(); !cards.isDone;) {
    const path = fileName(cards);
    if (!path) continue;
    if (keyword.has('PATH')) checkLimit(deck.folders.push(path), 100, 'folders for includes', keyword);
    else {
      const place = keyword.lines.find(({ text }) => text.includes(path)) ?? keyword;
      const inclusion = keyword.has('TRANSFORM') ? inclusionOf(cards, keyword) : keyword.inclusion;
      gather(deck.files.include(path, file, place, deck.folders), format, scope.ofIncluded(), inclusion, deck);
    }
  }
}

function gather(file: DeckFile, format: Format, scope: Scope, inclusion: Inclusion | undefined, deck: Deck): void {
  let keyword: Keyword | undefined;
  let last: Line | undefined;
  let hasHeader = false;
  for (const line of file.lines) {
    last = line;
    if (line.text.startsWith('$')) continue;
    if (line.text.startsWith('-----BEGIN PGP')) refuse(line, 'the deck is encrypted here. Supply it in the clear.');
    const [, written, suffix = ''] = /^\*(\w+(?:-\w+)*)\s*([+%-](?=\s|$))?/.exec(line.text) ?? [];
    if (written === undefined) {
      if (/^\s+\*[a-z]{3}/i.test(line.text) && !/^(?:TITLE|COMMENT|PARAMETER)/.test(keyword?.name ?? ''))
        refuse(line, 'a keyword must start in the first column. Take out the blanks before it.');
      if (!keyword && /^\s*\d/.test(line.text)) deck.notes.add(line, 'A line before the first keyword is not used');
      keyword?.lines.push(line);
      continue;
    }
    if (keyword) take(keyword, file, format, deck);
    const name = written.toUpperCase();
    if (name === 'END') return;
    if (name.startsWith('KEYWORD')) [format, hasHeader] = [formatOf(line, format), true];
    keyword = new Keyword(name, line, SUFFIXES[suffix] ?? format, scope.now(), inclusion);
  }
  // Included files often go without *END.
  const isInData = last?.isEnded === false && /^(?:NODE|ELEMENT|SET|DEFINE_CURVE)/.test(keyword?.name ?? '');
  if (last && hasHeader && (!file.parent || isInData))
    refuse(last, 'the file ends without *END. If it is cut off, copy it again; if it is whole, add that line.');
  if (last && (hasHeader || isInData)) deck.notes.add(last, 'A file ends without *END, and may be cut off');
  if (keyword) take(keyword, file, format, deck);
}

export function readDeck(file: SourceFile, read: ReadFile, notes: Notes): Keyword[] {
  const deck: Deck = { files: new DeckFiles(file, read), keywords: [], folders: [], notes };
  gather(deck.files.main, 'standard', Scope.ofDeck(notes), undefined, deck);
  return deck.keywords;
}
