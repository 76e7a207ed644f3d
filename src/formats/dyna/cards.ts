/** The keywords of an LS-DYNA deck, and their cards in fixed, long or free format. */
import { integerIn, type Line, realIn } from '../deck-lines.ts';
import type { Scope } from './parameters.ts';
import { refuse } from '../places.ts';
import { parseReal } from '../words.ts';

/** `*INCLUDE_TRANSFORM` shifts the numbers of each of these on its own. */
export const ID_KINDS = ['node', 'element', 'part', 'material', 'set', 'curve', 'define', 'other'] as const;
export type IdKind = (typeof ID_KINDS)[number];

/** What `*INCLUDE_TRANSFORM` does to a file and to all within it. */
export interface Inclusion {
  readonly line: Line;
  readonly offsets: Readonly<Record<IdKind, number>>;
  readonly lengthFactor: number;
  readonly convertsUnits: boolean;
  /** The number of a `*DEFINE_TRANSFORMATION`, or 0. */
  readonly transformation: number;
  readonly outer?: Inclusion;
}

export type Format = 'standard' | 'i10' | 'long';

const TENS = [10, 10, 10, 10, 10, 10, 10, 10];

export class Keyword {
  readonly lines: Line[] = [];
  private readonly words: readonly string[];

  constructor(
    /** The keyword in capitals, without its star. */
    readonly name: string,
    readonly line: Line,
    readonly format: Format,
    readonly scope: Scope,
    readonly inclusion?: Inclusion,
  ) {
    this.words = name.split('_');
  }

  get where(): string {
    return this.line.where;
  }

  has(option: string): boolean {
    return this.words.includes(option);
  }

  cards(): Cards {
    return new Cards(this);
  }

  /** The cards that follow the heading. */
  body(): Cards {
    const cards = this.cards();
    cards.heading();
    return cards;
  }
}

export class Card {
  constructor(
    readonly keyword: Keyword,
    readonly line: Line,
    readonly fields: readonly string[],
  ) {}

  get where(): string {
    return this.line.where;
  }

  /** The text of a field, with a parameter's value in place of its name. */
  text(index: number): string {
    const field = this.fields[index] ?? '';
    return field.includes('&') || field.startsWith('<') ? this.keyword.scope.fill(field, this.line) : field;
  }

  real(index: number, otherwise = 0): number {
    const text = this.text(index);
    return text ? realIn(this.line, text) : otherwise;
  }

  integer(index: number): number {
    const text = this.text(index);
    return text ? integerIn(this.line, text) : 0;
  }

  /** Zero names nothing. Some fields name a curve by its negative number. */
  id(index: number, kind: IdKind): number {
    const id = this.integer(index);
    return id + Math.sign(id) * (this.keyword.inclusion?.offsets[kind] ?? 0);
  }

  /** Sections and materials may have a word for a number. */
  label(index: number, kind: IdKind): string {
    const text = this.text(index);
    return Number.isNaN(parseReal(text)) ? text.toUpperCase() : String(this.id(index, kind));
  }
}

/** Hands out a keyword's lines in turn. An empty line is a card of defaults. */
export class Cards {
  private index = 0;
  private readonly end: number;

  constructor(private readonly keyword: Keyword) {
    this.end = keyword.lines.findLastIndex(({ text }) => text.trim() !== '') + 1;
  }

  get isDone(): boolean {
    return this.index >= this.end;
  }

  title(): string {
    const text = this.keyword.lines[this.index++]?.text.trim() ?? '';
    return /^&\w+$/.test(text) ? this.keyword.scope.fill(text, this.keyword.line) : text;
  }

  /** The line that the options `TITLE` and `ID` put first. */
  heading(): string {
    return this.keyword.has('TITLE') || this.keyword.has('ID') ? this.title() : '';
  }

  skip(count: number): void {
    this.index += count;
  }

  /** @param widths of the fields in the standard format */
  next(widths: readonly number[] = TENS): Card {
    const { keyword } = this;
    const line = keyword.lines[this.index++];
    if (!line) return new Card(keyword, keyword.lines.at(-1) ?? keyword.line, []);
    const { text } = line;
    if (text.includes(',')) {
      const fields = text.split(/,(?![^<>]{0,200}>)/).map((field) => field.trim());
      if (fields.slice(Math.max(widths.length, 8)).some(Boolean))
        refuse(line, `the line has too many fields for *${keyword.name}. Check its commas and decimal points.`);
      return new Card(keyword, line, fields);
    }
    if (text.trimEnd().includes('\t')) refuse(line, 'a tab leaves the columns in doubt. Use blanks or commas.');
    let start = 0;
    const fields = widths.map((width) => {
      const size = keyword.format === 'long' ? 20 : keyword.format === 'i10' && width === 8 ? 10 : width;
      return text.slice(start, (start += size)).trim();
    });
    return new Card(keyword, line, fields);
  }

  /** All further cards that are not empty. The loop may take cards that belong to each. */
  *rest(widths?: readonly number[]): Generator<Card> {
    while (!this.isDone) {
      const card = this.next(widths);
      if (card.fields.some(Boolean)) yield card;
    }
  }
}
