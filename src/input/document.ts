/** A YAML or JSON file with `--set` applied, which knows where each of its values came from. */
import { type Document, isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, visit } from 'yaml';
import type { z } from 'zod';
import { InputError, orInputError } from '../formats/input-error.ts';
import { suggestion } from './fields.ts';
import { checkLimits } from './limits.ts';

/** The keys that lead to a value: `['stages', 0, 'move']`. */
export type KeyPath = readonly PropertyKey[];

/** Throws an `InputError` that points at the value under `path`. */
export type Refuse = (path: KeyPath, message: string) => never;

interface Problem {
  readonly path: KeyPath;
  readonly message: string;
}

const MOST_PROBLEMS = 10;

const YAML_REMEDIES: Readonly<Record<string, string>> = {
  MULTIPLE_DOCS: 'Keep one scenario in a file.',
  TAB_AS_INDENT: 'Indent with spaces.',
};

const isContainer = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

/** Does `work`, and reports any bad input that it meets at the key under `path`. */
export function blaming<T>(owner: Pick<SourceDocument, 'refuse'>, path: KeyPath, work: () => T): T {
  const result = orInputError(work);
  return result instanceof InputError ? owner.refuse(path, result.message) : result;
}

export class SourceDocument {
  private readonly lines = new LineCounter();
  private readonly document: Document;
  private readonly overrides: { readonly path: readonly string[]; readonly text: string }[] = [];
  private value: unknown;

  /**
   * @param settings each of the form `blank.elementSize=2`
   * @param shorthands for keys at the top, the inner key that a plain text under them stands for
   */
  constructor(
    readonly file: string,
    readonly text: string,
    readonly settings: readonly string[] = [],
    shorthands: Readonly<Record<string, string>> = {},
  ) {
    const lines = text.replace(/\r(?!\n)/g, '\n');
    checkLimits(file, lines);
    // The library's own search for repeated keys takes the square of their number.
    this.document = parseDocument(lines, {
      lineCounter: this.lines,
      prettyErrors: false,
      merge: true,
      uniqueKeys: false,
    });
    const [fault] = [...this.document.errors, ...this.document.warnings];
    if (fault) {
      const cause = fault.code === 'MULTIPLE_DOCS' ? 'a second document starts here' : fault.message;
      const remedy = YAML_REMEDIES[fault.code] ?? 'Check the indentation, brackets and quotes here.';
      throw new InputError(`${this.lineAt(fault.pos[0])}: ${cause}. ${remedy}`);
    }
    this.value = this.plainValue();
    const expand = (): void => {
      for (const [key, inner] of Object.entries(shorthands)) {
        if (isContainer(this.value) && typeof this.value[key] === 'string')
          this.value[key] = { [inner]: this.value[key] };
      }
    };
    expand();
    for (const setting of settings) {
      this.apply(setting);
      expand();
    }
  }

  /** The values as they were written and set, without defaults, comments or layout. */
  get given(): unknown {
    return this.value;
  }

  /** The checked value, or an error that lists what is wrong with it. */
  parse<Schema extends z.ZodType>(schema: Schema): z.output<Schema> {
    const result = schema.safeParse(this.value, { reportInput: true });
    if (result.success) return result.data;
    // A misspelt key is also a missing one, and the misspelling is the better clue.
    const isUnknown = (issue: z.core.$ZodIssue): number => Number(issue.code === 'unrecognized_keys');
    const problems = result.error.issues.toSorted((a, b) => isUnknown(b) - isUnknown(a)).flatMap(problemsOf);
    throw new InputError(
      problems
        .slice(0, MOST_PROBLEMS)
        .map((problem) => this.describe(problem))
        .join('\n'),
    );
  }

  describe({ path, message }: Problem): string {
    return [this.placeOf(path.map(String)), path.map(String).join('.'), message].filter(Boolean).join(': ');
  }

  refuse(path: KeyPath, message: string): never {
    throw new InputError(this.describe({ path, message }));
  }

  private lineAt(offset: number): string {
    return `${this.file}:${Math.max(1, this.lines.linePos(offset).line)}`;
  }

  /** The line of the deepest key of `path` that the file has, unless `--set` gave the value. */
  placeOf(path: readonly string[]): string {
    let node: unknown = this.document.contents;
    let [offset, depth] = [0, 0];
    for (const key of path) {
      if (isAlias(node)) node = node.resolve(this.document);
      const pair = isMap(node)
        ? node.items.find((item) => isScalar(item.key) && String(item.key.value) === key)
        : undefined;
      const marker = pair ? pair.key : isSeq(node) ? node.items[Number(key)] : undefined;
      if (!isNode(marker)) break;
      [node, offset] = [pair ? pair.value : marker, marker.range?.[0] ?? offset];
      depth++;
    }
    const override = this.overrides.findLast(({ path: set }) => {
      const shared = Math.min(set.length, path.length);
      const agrees = set.slice(0, shared).every((key, i) => key === path[i]);
      return agrees && (set.length <= path.length || depth < path.length);
    });
    return override ? `${this.file} (--set ${override.text})` : this.lineAt(offset);
  }

  private plainValue(): unknown {
    visit(this.document, {
      Map: (_, { items }) => {
        const seen = new Set<string>();
        for (const { key } of items) {
          if (!isScalar(key) || typeof key.value === 'symbol') continue;
          const [name, place] = [String(key.value), (): string => this.lineAt(key.range?.[0] ?? 0)];
          // JavaScript objects drop this key without a word.
          if (name === '__proto__') throw new InputError(`${place()}: __proto__ cannot be a key. Rename it.`);
          if (seen.has(name)) throw new InputError(`${place()}: Map keys must be unique. Remove one of the two.`);
          seen.add(name);
        }
      },
    });
    try {
      const value: unknown = this.document.toJS();
      if (isContainer(value)) return value;
    } catch (error) {
      throw new InputError(`${this.file}:1: ${error instanceof Error ? error.message : ''}. Write the values out.`);
    }
    throw new InputError(`${this.file}:1: holds no keys and values. "presswork init" writes an example to start from.`);
  }

  private apply(text: string): void {
    const refuse = (reason: string): never => {
      throw new InputError(`${this.file} (--set ${text}): ${reason}`);
    };
    const [, keys, written = ''] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
    const path = keys?.split('.').map((key) => key.trim()) ?? [];
    const parsed = parseDocument(written);
    if (!keys || path.some((key) => key === '' || key === '__proto__') || parsed.errors.length > 0 || !written.trim()) {
      refuse('write KEY=VALUE, as in --set blank.elementSize=2.');
    }
    // Copied on the way down, so that other uses of a YAML anchor keep their value.
    const replaced = (old: unknown, [key, ...rest]: readonly string[]): unknown => {
      if (key === undefined) return parsed.toJS();
      if (old === undefined || old === null) return { [key]: replaced(undefined, rest) };
      if (Array.isArray(old)) {
        if (!/^\d+$/.test(key) || Number(key) > old.length)
          refuse(`the list has items 0 to ${old.length - 1}, not "${key}".`);
        return old.toSpliced(Number(key), 1, replaced(old[Number(key)], rest));
      }
      if (!isContainer(old)) return refuse(`"${key}" cannot be set inside a plain value. Set that value as a whole.`);
      return { ...old, [key]: replaced(Object.hasOwn(old, key) ? old[key] : undefined, rest) };
    };
    this.value = replaced(this.value, path);
    this.overrides.push({ path, text });
  }
}

function problemsOf(issue: z.core.$ZodIssue): Problem[] {
  const { path, message } = issue;
  if (issue.code !== 'unrecognized_keys') {
    return [{ path, message: issue.input === undefined ? 'is missing. Add it.' : message }];
  }
  return issue.keys.map((key) => ({
    path: [...path, key],
    message: /^\d+( |$)/.test(key)
      ? 'is not a key. If it is the end of a number with a comma, write a decimal point.'
      : `unknown key. ${suggestion(key, message.split(','))}`,
  }));
}
