/** Words and numbers between blanks, straight from the bytes: such files reach hundreds of megabytes. */
import { InputError } from './input-error.ts';
import { decodeText } from './text.ts';

const [LINE_FEED, RETURN, BLANK, PLUS, MINUS, POINT, ZERO, LOWER_E] = [10, 13, 32, 43, 45, 46, 48, 101];
const LOWER_CASE = 32;
/** The powers of ten that a double holds exactly. */
const POWERS = Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));
const REAL = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:[ed][+-]?\d+|[+-]\d+)?$/i;

/** A number as C or Fortran writes it (1.5e3, 1.5D3, 1.5+3), or NaN. */
export function parseReal(text: string): number {
  if (text.length > 400 || !REAL.test(text)) return NaN;
  const plain = Number(text);
  const value = Number.isNaN(plain) ? Number(text.replace(/d|(?<=[\d.])(?=[+-])/i, 'e')) : plain;
  return Number.isFinite(value) ? value : NaN;
}

/** A piece of a file, fit for a message. */
export const quoted = (text: string): string =>
  `"${text.slice(0, 40).replace(/\p{C}/gu, '?')}${text.length > 40 ? '...' : ''}"`;

/** Text in UTF-16 as UTF-8, and either without its byte-order mark. */
export function narrowed(bytes: Uint8Array): Uint8Array {
  const [first, second, third] = bytes;
  if (first === 0xef && second === 0xbb && third === 0xbf) return bytes.subarray(3);
  const wide = first === 0xff || first === 0xfe || (first === 0) !== (second === 0);
  return wide ? new TextEncoder().encode(decodeText(bytes)) : bytes;
}

export class Words {
  /** The position of the next byte to read. */
  offset = 0;

  constructor(
    protected readonly name: string,
    readonly bytes: Uint8Array,
  ) {}

  /** File and line of a byte. */
  place(offset = this.offset): string {
    const { bytes } = this;
    let line = 1;
    for (let i = 0; i < Math.min(offset, bytes.length - 1); i++)
      if (bytes[i] === LINE_FEED || (bytes[i] === RETURN && bytes[i + 1] !== LINE_FEED)) line++;
    return `${this.name}:${line}`;
  }

  fail(cause: string): never {
    throw new InputError(`${this.place()}: ${cause}`);
  }

  /** Skips blanks, and tells whether nothing else is left. */
  atEnd(): boolean {
    const { bytes } = this;
    let i = this.offset;
    while (i < bytes.length && (bytes[i] ?? 0) <= BLANK) i++;
    this.offset = i;
    return i >= bytes.length;
  }

  /** Passes a word, and gives the offset at which it began. */
  skip(): number {
    this.atEnd();
    const { bytes, offset: start } = this;
    let end = start;
    while ((bytes[end] ?? 0) > BLANK) end++;
    this.offset = end;
    return start;
  }

  word(): string {
    const start = this.skip();
    return decodeText(this.bytes.subarray(start, Math.min(this.offset, start + 1000)));
  }

  /** Takes the next word if it is this one, in either letter case. */
  takes(word: string): boolean {
    this.atEnd();
    const { bytes, offset } = this;
    for (let i = 0; i < word.length; i++)
      if (((bytes[offset + i] ?? 0) | LOWER_CASE) !== (word.charCodeAt(i) | LOWER_CASE)) return false;
    if ((bytes[offset + word.length] ?? 0) > BLANK) return false;
    this.offset += word.length;
    return true;
  }

  expect(word: string): void {
    if (!this.takes(word)) this.unexpected(`"${word}"`);
  }

  unexpected(wanted: string): never {
    const word = this.word();
    if (this.offset >= this.bytes.length)
      this.fail(`the file ends where ${wanted} should follow. It is cut off: copy or export it again.`);
    const remedy = /^[+-]?\d+,\d/.test(word) ? 'Write numbers with a decimal point.' : 'Export the file again.';
    this.fail(`${quoted(word)} stands where ${wanted} should. ${remedy}`);
  }

  restOfLine(): string {
    const { bytes, offset: start } = this;
    let end = start;
    while (end < bytes.length && bytes[end] !== LINE_FEED && bytes[end] !== RETURN) end++;
    this.offset = end;
    return end > start ? decodeText(bytes.subarray(start, end)).trim() : '';
  }

  number(): number {
    this.atEnd();
    const start = this.offset;
    const quick = this.shortNumber();
    if (!Number.isNaN(quick)) return quick;
    const value = parseReal(this.word());
    if (!Number.isNaN(value)) return value;
    this.offset = start;
    this.unexpected('a number');
  }

  /** Where digits and power of ten are both exact, one operation rounds correctly (Clinger 1990). Otherwise NaN. */
  private shortNumber(): number {
    const { bytes } = this;
    let i = this.offset;
    const sign = bytes[i] === MINUS ? -1 : 1;
    if (sign < 0 || bytes[i] === PLUS) i++;
    let digits = 0;
    let count = 0;
    let point = -1;
    for (; ; i++) {
      const digit = (bytes[i] ?? 0) - ZERO;
      if (digit >= 0 && digit <= 9) {
        digits = 10 * digits + digit;
        count++;
      } else if (bytes[i] === POINT && point < 0) point = count;
      else break;
    }
    let exponent = 0;
    if (((bytes[i] ?? 0) | LOWER_CASE) === LOWER_E) {
      const negative = bytes[++i] === MINUS;
      if (negative || bytes[i] === PLUS) i++;
      const first = i;
      for (let digit; (digit = (bytes[i] ?? 0) - ZERO) >= 0 && digit <= 9; i++) exponent = 10 * exponent + digit;
      if (i === first) return NaN;
      if (negative) exponent = -exponent;
    }
    if (point >= 0) exponent -= count - point;
    const power = POWERS[Math.abs(exponent)];
    if (count === 0 || power === undefined || digits > Number.MAX_SAFE_INTEGER || (bytes[i] ?? 0) > BLANK) return NaN;
    this.offset = i;
    return sign * (exponent < 0 ? digits / power : digits * power);
  }
}
