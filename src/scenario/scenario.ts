/** A scenario whose keys, types and units have been checked. */
import { type KeyPath, SourceDocument } from './document.ts';
import { type ScenarioData, scenarioSchema } from './schema.ts';

export class Scenario {
  readonly data: ScenarioData;
  readonly warnings: string[] = [];
  private readonly document: SourceDocument;

  constructor(file: string, text: string, settings: readonly string[] = []) {
    this.document = new SourceDocument(file, text, settings);
    this.data = this.document.parse(scenarioSchema);
  }

  /** Throws an `InputError` that points at the value under `path`. */
  refuse(path: KeyPath, message: string): never {
    return this.document.refuse(path, message);
  }

  warn(path: KeyPath, message: string): void {
    this.warnings.push(this.document.describe({ path, message }));
  }
}
