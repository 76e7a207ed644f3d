/** Bad input. The message names the file, the line, the cause and the remedy. Nothing has been solved or written. */
export class InputError extends Error {
  override readonly name = 'InputError';
}
