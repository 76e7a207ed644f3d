/** Bad input. The message names the file, the line, the cause and the remedy. Nothing has been solved or written. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

/** The keys that lead to a value: `['stages', 0, 'move']`. */
export type KeyPath = readonly PropertyKey[];

export interface Problem {
  readonly path: KeyPath;
  readonly message: string;
}
