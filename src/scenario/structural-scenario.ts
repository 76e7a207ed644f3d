/** A scenario with a `structure`, whose keys, types and units have been checked. Its stages may begin with forming. */
import { z } from 'zod';
import type { SourceFile } from '../formats/mesh-data.ts';
import { blaming, type KeyPath, SourceDocument } from '../input/document.ts';
import type { Sources } from '../materials/gather.ts';
import { Scenario } from './scenario.ts';
import { scenarioSchema } from './schema.ts';
import { formedScenario, type StructuralData, structuralScenario, structuralStage } from './structure-schema.ts';

const SHORTHANDS = { material: 'from' };
const STRUCTURAL_TYPES: readonly unknown[] = structuralStage.options.map((option) => option.shape.type.value);

const anyKeys = z.looseObject({});
const isStructuralStage = (stage: unknown): boolean => STRUCTURAL_TYPES.includes(anyKeys.safeParse(stage).data?.type);

export function hasStructure(file: string, text: string, settings: readonly string[] = []): boolean {
  const { structure, stages } = new SourceDocument(file, text, settings, SHORTHANDS).parse(anyKeys);
  return structure !== undefined || (Array.isArray(stages) && stages.some(isStructuralStage));
}

export class StructuralScenario {
  /** Its `stages` are the structural ones. */
  readonly data: StructuralData;
  /** The number of the first structural stage. */
  readonly firstStage: number;
  /** The stages before that. */
  readonly forming?: Scenario;
  readonly document: SourceDocument;
  readonly warnings: string[] = [];

  constructor(
    readonly sources: Sources,
    readonly file: string,
    readonly text: string,
    readonly settings: readonly string[] = [],
  ) {
    this.document = new SourceDocument(file, text, settings, SHORTHANDS);
    const { structure, reference, ...rest } = this.document.parse(anyKeys);
    if (rest.blank === undefined) {
      this.firstStage = 0;
      this.data = this.document.parse(structuralScenario);
      return;
    }
    const stages: unknown[] = Array.isArray(rest.stages) ? rest.stages : [];
    this.firstStage = stages.findIndex(isStructuralStage);
    if (this.firstStage < 0) this.refuse(['structure'], 'no stage uses it. Add a static, riks, buckle or modes stage.');
    // A composite, which has layers, becomes solid in the tools.
    const isSolidified = this.firstStage > 0 && anyKeys.safeParse(structure).data?.layers !== undefined;
    if (!isSolidified && anyKeys.safeParse(stages[this.firstStage - 1]).data?.type !== 'springback') {
      this.refuse(
        ['stages', this.firstStage],
        'needs a formed part at rest. Put a springback stage just before it, or give a composite its structure.layers.',
      );
    }
    const formingOnly = z.preprocess(() => ({ ...rest, stages: stages.slice(0, this.firstStage) }), scenarioSchema);
    this.forming = new Scenario(sources, file, text, settings, formingOnly);
    // The stages keep their numbers, so that messages point at the right line.
    const placeholders = stages.map((stage, i) => (i < this.firstStage ? { type: 'modes' } : stage));
    const own = { title: rest.title, structure, reference, stages: placeholders };
    const data = this.document.parse(z.preprocess(() => own, formedScenario));
    this.data = { ...data, stages: data.stages.slice(this.firstStage) };
  }

  /** Reads the file that is named under `path`. Whatever is wrong with it is reported at that key. */
  read<T>(path: KeyPath, name: string, parse: (file: SourceFile) => T): T {
    return blaming(this, path, () => parse(this.sources.bytes(name, this.file)));
  }

  refuse(path: KeyPath, message: string): never {
    return this.document.refuse(path, message);
  }

  warn(path: KeyPath, message: string): void {
    const warning = this.document.describe({ path, message });
    if (!this.warnings.includes(warning)) this.warnings.push(warning);
  }
}
