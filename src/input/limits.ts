/** Refuses a YAML text that is too large to parse quickly. The lexer streams, so this takes next to no memory. */
import { CST, Lexer } from 'yaml';
import { InputError } from '../formats/input-error.ts';
import { grouped } from '../formats/text.ts';

const LARGEST_FILE = 4_000_000;
const MOST_VALUES = 500_000;
const DEEPEST = 64;

const BRACKETS: Readonly<Record<string, number>> = { '[': 1, '{': 1, ']': -1, '}': -1 };

export function checkLimits(file: string, text: string): void {
  if (text.length > LARGEST_FILE) throw new InputError(`${file}: is larger than 4 MB. Is it the right file?`);
  let [line, values, brackets, dashes] = [1, 0, 0, 0];
  const refuse = (problem: string): never => {
    throw new InputError(`${file}:${line}: ${problem}, which is the limit. Is it the right file?`);
  };
  for (const token of new Lexer().lex(text)) {
    const type = CST.tokenType(token);
    const bracket = token.length === 1 ? (BRACKETS[token] ?? 0) : 0;
    const opens = type === 'seq-item-ind' || type === 'explicit-key-ind';
    brackets = Math.max(0, brackets + bracket);
    dashes = type === 'newline' ? 0 : dashes + Number(opens);
    if (bracket > 0 || opens || type === 'alias' || type?.endsWith('scalar')) values++;
    if (brackets + dashes > DEEPEST) refuse(`is nested more than ${DEEPEST} deep`);
    if (values > MOST_VALUES) refuse(`has more than ${grouped(MOST_VALUES)} keys and values`);
    for (let i = token.indexOf('\n'); i >= 0; i = token.indexOf('\n', i + 1)) line++;
  }
}
