/** The parameters of an LS-DYNA deck. Letter case does not tell their names apart. */
import { type Line, realIn } from '../deck-lines.ts';
import { evaluate, type Value } from '../expression.ts';
import { InputError, orInputError } from '../input-error.ts';
import { refuse, type Notes } from '../places.ts';
import { quoted } from '../words.ts';

interface Definition {
  /** An expression that cannot be worked out matters only where it is used. */
  readonly value: Value | string | InputError;
  readonly isMutable: boolean;
  /** How many definitions came before it. */
  readonly rank: number;
}

interface Shared {
  readonly global: Map<string, Definition[]>;
  readonly notes: Notes;
  count: number;
  /** As `*PARAMETER_DUPLICATION` sets it: 2 and 4 accept a second definition, and 3 forbids it. */
  duplication: number;
}

/** The parameters as they stand at one place of the deck. */
export class Scope {
  private readonly rank: number;

  private constructor(
    readonly shared: Shared,
    /** The local parameters of this file, and then those of the files that include it. */
    private readonly locals: readonly Map<string, Definition[]>[],
  ) {
    this.rank = shared.count;
  }

  static ofDeck(notes: Notes): Scope {
    return new Scope({ global: new Map(), notes, count: 0, duplication: 1 }, [new Map()]);
  }

  now(): Scope {
    return this.rank === this.shared.count ? this : new Scope(this.shared, this.locals);
  }

  ofIncluded(): Scope {
    return new Scope(this.shared, [new Map(), ...this.locals]);
  }

  /** @param typedName R, I or C, and then the name */
  define(typedName: string, text: string, line: Line, has: (option: string) => boolean): void {
    const [, type = '', name = ''] =
      /^([RIC])\s*(\w+)$/.exec(typedName.toUpperCase()) ??
      refuse(line, `${quoted(typedName)} is not R, I or C and then a name. Check the line's columns.`);
    const { shared } = this;
    const table = (has('LOCAL') ? this.locals[0] : undefined) ?? shared.global;
    const earlier = table.get(name) ?? [];
    if (earlier[0]?.isMutable === false && shared.duplication !== 2 && shared.duplication !== 4) {
      if (shared.duplication === 3) refuse(line, `the parameter ${name} is defined twice. Take one out.`);
      return shared.notes.add(line, `The parameter ${name} is defined again, and keeps its first value`);
    }
    const numberOf = (scope: Scope): Value => {
      const number = has('EXPRESSION') ? scope.evaluate(text, line) : realIn(line, scope.fill(text, line));
      return { number: type === 'I' ? Math.trunc(number) : number, isInteger: type === 'I' };
    };
    const value = type === 'C' ? text : orInputError(() => numberOf(this.now()));
    earlier.push({ value, isMutable: has('MUTABLE'), rank: shared.count++ });
    table.set(name, earlier);
  }

  private find(name: string): Value | string | undefined {
    const key = name.toUpperCase();
    const definitions = (this.locals.find((table) => table.has(key)) ?? this.shared.global).get(key) ?? [];
    const { value } = definitions.findLast(({ rank }) => rank < this.rank) ?? definitions[0] ?? {};
    if (value instanceof InputError) throw value;
    return value;
  }

  private evaluate(text: string, line: Line): number {
    return evaluate(text, 'ls-dyna', line, (name) => {
      const value = this.find(name);
      return typeof value === 'string' ? undefined : value;
    }).number;
  }

  /** The text that `&name`, `-&name` or `<expression>` stands for. */
  fill(field: string, line: Line): string {
    if (/^<.*>$/.test(field)) return String(this.evaluate(field.slice(1, -1), line));
    const [, sign, name] = /^([+-]?)&(\w+)$/.exec(field) ?? [];
    if (name === undefined) return field;
    const value =
      this.find(name) ??
      refuse(line, `the parameter ${name} is not defined. Define it, or name the file that includes this one.`);
    return typeof value === 'string' ? `${sign}${value}` : String(sign === '-' ? -value.number : value.number);
  }
}
