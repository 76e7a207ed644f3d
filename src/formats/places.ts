/** Places in a user's file, and what is said about them. */
import { InputError } from './input-error.ts';
import { grouped } from './text.ts';

export interface Place {
  /** The file and the line, as in `die.k:12`. */
  readonly where: string;
}

export function refuse(place: Place, cause: string): never {
  throw new InputError(`${place.where}: ${cause}`);
}

export type RefuseLine = (line: number, cause: string) => never;

export const refusalIn =
  (file: string): RefuseLine =>
  (line, cause) =>
    refuse({ where: `${file}:${line}` }, cause);

export function checkLimit(count: number, limit: number, things: string, place: Place): void {
  if (count > limit) refuse(place, `more than ${grouped(limit)} ${things} are beyond the limit. Use a smaller model.`);
}

/** Notes that the readers of several formats make. */
export const OFFSET_NOTE = "A shell's offset from its nodes is not applied";
export const CUT_OFF_NOTE = 'The last line has no end: the file may be cut off';

const MOST_NOTES = 200;

/** What a reader has passed over. Each note is made once, at its first place, with a count. */
export class Notes {
  private readonly made = new Map<string, { place: Place; count: number }>();

  add(place: Place, note: string): void {
    const isKept = this.made.size < MOST_NOTES || this.made.has(note);
    const text = isKept ? note : 'More from here on is not used';
    const earlier = this.made.get(text);
    if (earlier) earlier.count++;
    else this.made.set(text, { place, count: 1 });
  }

  sentences(): string[] {
    return [...this.made].map(
      ([text, { place, count }]) => `${place.where}: ${text}${count > 1 ? ` (${grouped(count)} times)` : ''}.`,
    );
  }
}
