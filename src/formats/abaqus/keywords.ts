/** An Abaqus or CalculiX file as keywords with their data, after includes and parameters have been put in. */
import { type DeckFile, type DeckFiles, Line } from '../deck-lines.ts';
import { evaluate, type Value } from '../expression.ts';
import { InputError, orInputError } from '../input-error.ts';
import { refuse } from '../places.ts';
import { quoted } from '../words.ts';

export interface Keyword {
  /** In capitals and without blanks, as are the names of the options. */
  readonly name: string;
  /** The keyword as a message shows it. */
  readonly shown: string;
  readonly options: ReadonlyMap<string, string>;
  readonly line: Line;
  readonly data: Line[];
}

/** Without the quotes around a name, and without the empty field after a last comma. */
export function fieldsOf({ text }: Line): string[] {
  const fields = text.includes('"') ? (text.match(/(?<=^|,)(?:"[^"]*"|[^,"])*/g) ?? []) : text.split(',');
  const trimmed = fields.map((field) => field.replaceAll('"', '').trim());
  while (trimmed.at(-1) === '') trimmed.pop();
  return trimmed;
}

const plain = (text: string): string => text.replace(/\s/g, '').toUpperCase();

function keywordOf(line: Line): Keyword {
  const [head = '', ...given] = fieldsOf(line);
  const options = given.filter(Boolean).map((option): [string, string] => {
    const [name = '', ...value] = option.split('=');
    return [plain(name), value.join('=').trim()];
  });
  const shown = head.toUpperCase().slice(0, 60);
  return { name: plain(head).slice(1), shown, options: new Map(options), line, data: [] };
}

/** Without comments, and with each keyword's options on one line. CalculiX lets data follow a last comma. */
function* statements(lines: Iterable<Line>): Generator<Line> {
  let open: Line | undefined;
  for (const line of lines) {
    const text = line.text.trim();
    if (!text || text.startsWith('**')) continue;
    const continues = /^(?:[a-z][^,=]*=|(?:generate|internal|unsorted|composite|nodal\s*thickness)\b)/i.test(text);
    if (open && !(continues && open.text.length < 10_000)) yield open;
    const whole = open && continues ? new Line(open.file, open.number, open.text + text) : line;
    open = /^\s*\*/.test(whole.text) && text.endsWith(',') ? whole : undefined;
    if (!open) yield whole;
  }
  if (open) yield open;
}

/** A definition that cannot be worked out matters only where the mesh uses it. */
class Parameters {
  private readonly values = new Map<string, Value | string | InputError>();

  define(line: Line): void {
    const [statement = ''] = line.text.split('#', 1);
    const [, name, formula = ''] = /^\s*(\w+)\s*=(.*)/.exec(statement) ?? [];
    if (name === undefined) return;
    const numberOf = (other: string): Value | undefined => {
      const value = this.values.get(other);
      if (value instanceof InputError) throw value;
      return typeof value === 'string' ? undefined : value;
    };
    const text = /^(['"])(.*)\1$/.exec(formula.trim())?.[2];
    this.values.set(name, text ?? orInputError(() => evaluate(formula, 'abaqus', line, numberOf)));
  }

  fill(line: Line): Line {
    if (!line.text.includes('<')) return line;
    const text = line.text.replace(/<(\w+)>/g, (_, name: string) => {
      const value = this.values.get(name) ?? refuse(line, `${quoted(name)} is no parameter. Define it in *PARAMETER.`);
      if (value instanceof InputError) throw value;
      return typeof value === 'string' ? value.slice(0, 80) : String(value.number);
    });
    return new Line(line.file, line.number, text, line.isEnded);
  }
}

/** @param isWanted tells the keywords whose data are needed, with their parameters and their `INPUT` files */
export function readKeywords(files: DeckFiles, isWanted: (name: string) => boolean): Keyword[] {
  const keywords: Keyword[] = [];
  const gather = (file: DeckFile): void => {
    for (const line of statements(file.lines)) {
      if (!/^\s*\*/.test(line.text)) {
        // CalculiX passes over what precedes the first keyword, but numbers there are data that have lost theirs.
        if (keywords.length === 0 && /^\s*\d+\s*,/.test(line.text))
          refuse(line, 'data stand before any keyword. If another file includes this one, name that one.');
        keywords.at(-1)?.data.push(line);
        continue;
      }
      const keyword = keywordOf(line);
      const input = keyword.options.get('INPUT');
      if (keyword.name !== 'INCLUDE') keywords.push(keyword);
      if (keyword.name === 'INCLUDE' || (input && isWanted(keyword.name)))
        gather(files.include(input ?? '', file, line));
    }
  };
  gather(files.main);
  const parameters = new Parameters();
  for (const { name, data } of keywords) if (name === 'PARAMETER') data.forEach((line) => parameters.define(line));
  return keywords
    .filter(({ name }) => name !== 'PARAMETER')
    .map((keyword) =>
      isWanted(keyword.name)
        ? { ...keywordOf(parameters.fill(keyword.line)), data: keyword.data.map((line) => parameters.fill(line)) }
        : keyword,
    );
}
