/** The commands that read other programs' files, as functions. `docs/reference/files.md` and `docs/how-to/import.md` describe them. */
import { InputError } from '../formats/input-error.ts';
import { ONLY_MESH } from '../formats/mesh-files.ts';
import { type ImportedDeck, importDyna } from '../import/import-deck.ts';
import { inspectFile, type Inspection } from '../import/inspection.ts';
import type { UnitSystem } from '../import/units.ts';
import { FILE_SOURCES, pathFrom, readSource, writeNewFile } from '../platform/files.ts';
import { check } from './forming.ts';

export interface ImportOptions {
  /** The scenario file to write. Without it none is, and the scenario's paths start from the working folder. */
  readonly out?: string;
  /** By default they are told from the blank's density and modulus. */
  readonly units?: UnitSystem;
}

export async function inspect(file: string): Promise<Inspection> {
  return await inspectFile(readSource(file), FILE_SOURCES.bytes);
}

/** A scenario that `check` refuses is still given, with a warning, since it is easier to mend than the deck. */
export async function importDeck(file: string, { out, units }: ImportOptions = {}): Promise<ImportedDeck> {
  const name = out ?? 'scenario.yaml';
  const imported = importDyna(readSource(file), FILE_SOURCES.bytes, pathFrom(name, file), units);
  if (out !== undefined) writeNewFile(out, imported.scenario);
  const found = await check({ text: imported.scenario, name }, { backend: 'cpu', threads: 1 }).then(
    // What the scenario's meshes leave of the deck has been carried over or listed.
    ({ warnings }) => warnings.filter((warning) => !warning.includes(ONLY_MESH)),
    (error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      return [`The scenario does not run as it stands. ${error.message}`];
    },
  );
  return { ...imported, warnings: [...imported.warnings, ...found] };
}
