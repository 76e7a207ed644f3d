/** Bad input. The message names the file, the line, the cause and the remedy. Nothing has been solved or written. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

/** For bad input that may turn out not to matter: gives its error instead of throwing it. */
export function orInputError<T>(work: () => T): T | InputError {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

export const reasonOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
