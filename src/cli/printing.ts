/** Control characters in a user's text would be commands to the terminal. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, ' ');

export const print = (text: string): void => console.log(printable(text));

export const printJson = (value: unknown): void => console.log(JSON.stringify(value, undefined, 2));

export const warn = (warning: string): void => console.error(printable(`warning: ${warning}`));
