/** Files that are made piece by piece while they are written, so that a large one is never whole in memory. */

export type Chunk = string | Uint8Array;

/** A whole file, or its pieces in order. Pieces may be made only when they are asked for, and then only once. */
export type Content = Chunk | Iterable<Chunk>;

/** Characters. Texts are gathered to about this length, so that a file takes few writes. */
const CHUNK_LENGTH = 1 << 15;

const ENCODER = new TextEncoder();

/** The pieces as bytes, with texts in UTF-8. */
export function* byteChunks(content: Content): Generator<Uint8Array> {
  let text = '';
  for (const chunk of typeof content === 'string' || content instanceof Uint8Array ? [content] : content) {
    if (typeof chunk === 'string') text += chunk;
    if (typeof chunk === 'string' && text.length < CHUNK_LENGTH) continue;
    if (text) yield ENCODER.encode(text);
    text = '';
    if (typeof chunk !== 'string') yield chunk;
  }
  if (text) yield ENCODER.encode(text);
}

export function bytesOf(content: Content): Uint8Array {
  const chunks = [...byteChunks(content)];
  const bytes = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0));
  let end = 0;
  for (const chunk of chunks) bytes.set(chunk, (end += chunk.length) - chunk.length);
  return bytes;
}

/** Stands in for a long text while the rest of a value is turned into JSON. */
const PLACEHOLDER = '\0';
const LONG_TEXT = 1024;

/** The text that `JSON.stringify` gives, with each long string in it as a piece of its own. */
export function* jsonChunks(value: unknown): Generator<string> {
  const texts: string[] = [];
  const outline = JSON.stringify(value, (_, inner: unknown) => {
    if (typeof inner !== 'string' || (inner.length < LONG_TEXT && !inner.includes(PLACEHOLDER))) return inner;
    texts.push(inner);
    return PLACEHOLDER;
  });
  for (const [i, between] of outline.split(JSON.stringify(PLACEHOLDER)).entries()) {
    yield between;
    if (i < texts.length) yield JSON.stringify(texts[i]);
  }
}

const DIGITS = ENCODER.encode('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/=');

/** Gives the text as ASCII. It is several times as fast as `btoa`, which needs the bytes as a text first. */
export function base64(bytes: Uint8Array): Uint8Array {
  const text = new Uint8Array(4 * Math.ceil(bytes.length / 3));
  for (let i = 0, k = 0; i < bytes.length; i += 3) {
    const bits = ((bytes[i] ?? 0) << 16) | ((bytes[i + 1] ?? 0) << 8) | (bytes[i + 2] ?? 0);
    for (let j = 0; j < 4; j++) text[k++] = DIGITS[i + j > bytes.length ? 64 : (bits >> (18 - 6 * j)) & 63] ?? 0;
  }
  return text;
}
