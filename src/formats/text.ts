/** Text as editors and spreadsheets save it, and numbers as people read them. */

function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second !== 0) ? 'utf-16be' : 'utf-8';
}

/**
 * UTF-8 or UTF-16, with or without a byte-order mark. Anything else is taken for Windows-1252. A wrong guess there can
 * garble a title, but no key and no number: those are ASCII, and a garbled unit is refused.
 */
export function decodeText(bytes: Uint8Array): string {
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

/** Whether `decodeText` had to guess. */
export function isGuessed(bytes: Uint8Array): boolean {
  return new TextDecoder(encodingOf(bytes)).decode(bytes) !== decodeText(bytes);
}

/** Rounds to this many significant digits, and drops trailing zeros. */
export const rounded = (value: number, digits = 3): number => Number(value.toPrecision(digits));

export const percent = (share: number): string => `${rounded(100 * share, 2)} %`;

export const grouped = (count: number): string => Math.round(count).toLocaleString('en-US');

export const placeText = (position: readonly number[]): string =>
  `(${position.map((value) => value.toFixed(1)).join(', ')}) mm`;

/** A file's name without its folder. */
export const baseName = (path: string): string => path.replace(/^.*[/\\]/, '');
