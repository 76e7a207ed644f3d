/** Gathers a material's sections from the scenario and from the grade or file that it names. */
import type { ReadFile } from '../formats/mesh-data.ts';
import { blaming, type KeyPath, SourceDocument } from '../input/document.ts';
import { suggestion } from '../input/fields.ts';
import { checkSections } from './checks.ts';
import { materialFile, type MaterialSections } from './schema.ts';

/** Where named things are found. */
export interface Sources {
  /** The text of each grade of the library, by name. */
  grades(): ReadonlyMap<string, string>;
  /** A file by its path relative to the file `from`. Throws an `InputError` if it cannot be read. */
  file(path: string, from: string): { readonly name: string; readonly text: string };
  /** Finds a file as `file` does, but gives its bytes, since it need not be text. */
  readonly bytes: ReadFile;
  /** Loads the STEP reader where it is not an installed package, as in a browser. */
  readonly loadStepReader?: () => Promise<unknown>;
}

const DEEPEST_CHAIN = 8;

export interface Origin {
  readonly document: SourceDocument;
  readonly path: KeyPath;
}

export interface GatheredMaterial {
  readonly sections: MaterialSections;
  /** Where each section was written. */
  readonly origins: Partial<Record<keyof MaterialSections, Origin>>;
}

function namedDocument(sources: Sources, name: string, { document, path }: Origin): SourceDocument {
  if (/\.(ya?ml|json)$/i.test(name)) {
    return blaming(document, [...path, 'from'], () => {
      const file = sources.file(name, document.file);
      return new SourceDocument(file.name, file.text);
    });
  }
  const grades = [...sources.grades()];
  const [grade, text] = grades.find(([known]) => known.toLowerCase() === name.toLowerCase()) ?? [];
  if (grade !== undefined && text !== undefined) return new SourceDocument(grade, text);
  const known = grades.map(([each]) => each);
  return document.refuse(
    [...path, 'from'],
    `there is no grade "${name}". ${suggestion(name, known)} A file's name ends in .yaml or .json.`,
  );
}

export function gatherMaterial(
  sources: Sources,
  { from, ...own }: MaterialSections & { readonly from?: string },
  origin: Origin,
  depth = 0,
): GatheredMaterial {
  const { document, path } = origin;
  checkSections((inner, message) => document.refuse([...path, ...inner], message), own);
  const origins = Object.fromEntries(Object.keys(own).map((key) => [key, origin]));
  if (from === undefined) return { sections: own, origins };
  if (depth === DEEPEST_CHAIN) document.refuse([...path, 'from'], 'the files name each other in a circle. Break it.');
  const named = namedDocument(sources, from, origin);
  const base = gatherMaterial(sources, named.parse(materialFile), { document: named, path: [] }, depth + 1);
  return { sections: { ...base.sections, ...own }, origins: { ...base.origins, ...origins } };
}
