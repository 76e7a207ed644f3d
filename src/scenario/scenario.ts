/** A scenario whose keys, types and units have been checked. */
import type { ZodType } from 'zod';
import type { SourceFile } from '../formats/mesh-data.ts';
import type { PlyData } from './blank-schema.ts';
import { blaming, type KeyPath, SourceDocument } from '../input/document.ts';
import type { MaterialSections } from '../materials/schema.ts';
import { type GatheredMaterial, gatherMaterial, type Sources } from '../materials/gather.ts';
import { type ScenarioData, scenarioSchema } from './schema.ts';

/** `material: NAME` is short for `material: { from: NAME }`. */
const SHORTHANDS = { material: 'from' };

/** A region or a ply, and what it has of its own. */
interface Part {
  readonly of: Scenario;
  readonly path: KeyPath;
  readonly own?: Partial<PlyData>;
  /** Opens each message about it. */
  readonly subject?: string;
}

export class Scenario {
  readonly data: ScenarioData;
  /** With the sections of any grade or file that the scenario names. */
  readonly material: MaterialSections;
  readonly warnings: string[];
  private readonly document: SourceDocument;
  private readonly origins: GatheredMaterial['origins'];
  private readonly materialPath: KeyPath;
  private readonly subject: string;

  constructor(
    readonly sources: Sources,
    readonly file: string,
    readonly text: string,
    readonly settings: readonly string[] = [],
    schema: ZodType<ScenarioData> = scenarioSchema,
    part?: Part,
  ) {
    this.document = part?.of.document ?? new SourceDocument(file, text, settings, SHORTHANDS);
    this.warnings = part?.of.warnings ?? [];
    const whole = part?.of.data ?? this.document.parse(schema);
    const { material, thickness = whole.blank.thickness, fibreAngle = whole.blank.fibreAngle } = part?.own ?? {};
    this.data = { ...whole, material: material ?? whole.material, blank: { ...whole.blank, thickness, fibreAngle } };
    this.materialPath = part && material ? [...part.path, 'material'] : ['material'];
    this.subject = part?.subject ?? '';
    const gathered = gatherMaterial(sources, this.data.material, { document: this.document, path: this.materialPath });
    this.material = gathered.sections;
    this.origins = gathered.origins;
  }

  get given(): unknown {
    return this.document.given;
  }

  /** As if the whole blank had the thickness and the material of this region. The two share their warnings. */
  forRegion(region: string): Scenario {
    return this.forPart({ path: ['blank', 'regions', region], own: this.data.blank.regions[region] });
  }

  /** Likewise for a ply of a stack, counted from 0. */
  forPly(index: number, own: PlyData): Scenario {
    return this.forPart({ path: ['blank', 'plies', index], own, subject: `for ply ${index + 1}, ` });
  }

  /** Reads the file that is named under `path`. Whatever is wrong with it is reported at that key. */
  read<T>(path: KeyPath, name: string, parse: (file: SourceFile) => T): T {
    return blaming(this, path, () => parse(this.sources.bytes(name, this.file)));
  }

  /** Throws an `InputError` that points at the value under `path`. */
  refuse(path: KeyPath, message: string): never {
    const place = this.placeOf(path);
    return place.document.refuse(place.path, this.subject + message);
  }

  warn(path: KeyPath, message: string): void {
    const place = this.placeOf(path);
    const warning = place.document.describe({ path: place.path, message: this.subject + message });
    if (!this.warnings.includes(warning)) this.warnings.push(warning);
  }

  private forPart(part: Omit<Part, 'of'>): Scenario {
    return new Scenario(this.sources, this.file, this.text, this.settings, undefined, { of: this, ...part });
  }

  /** A section of the material may stand in another file. */
  private placeOf(path: KeyPath): { document: SourceDocument; path: KeyPath } {
    const { document } = this;
    if (path[0] !== 'material') return { document, path };
    const origin = this.origins[path[1] as keyof MaterialSections] ?? { document, path: this.materialPath };
    return { ...origin, path: [...origin.path, ...path.slice(1)] };
  }
}
