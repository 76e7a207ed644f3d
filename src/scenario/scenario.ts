/** A scenario whose keys, types and units have been checked. */
import type { SourceFile } from '../formats/mesh-data.ts';
import type { PlyData } from './blank-schema.ts';
import { blaming, type KeyPath, SourceDocument } from '../input/document.ts';
import type { MaterialSections } from '../materials/schema.ts';
import { type GatheredMaterial, gatherMaterial, type Sources } from '../materials/gather.ts';
import type { FormingData, PartData } from './schema.ts';

/** What the stages of a structure need of their scenario, which may have no blank. */
export type StructuralScenario = Scenario<PartData>;

/** A region of a tailored blank, or a ply of a stack. */
interface Part {
  /** Those of the whole scenario, which its parts share. */
  readonly warnings: string[];
  readonly materialPath: KeyPath;
  /** Opens each message about it. */
  readonly subject: string;
}

export class Scenario<Data extends PartData = FormingData> {
  /** With the sections of any grade or file that the scenario names. */
  readonly material: MaterialSections;
  private readonly origins: GatheredMaterial['origins'];

  constructor(
    readonly sources: Sources,
    readonly document: SourceDocument,
    readonly data: Data,
    private readonly part: Part = { warnings: [], materialPath: ['material'], subject: '' },
  ) {
    const gathered = gatherMaterial(sources, data.material ?? {}, { document, path: part.materialPath });
    this.material = gathered.sections;
    this.origins = gathered.origins;
  }

  get file(): string {
    return this.document.file;
  }

  get warnings(): string[] {
    return this.part.warnings;
  }

  /** As if the whole blank had the thickness and the material of this region. */
  forRegion(this: Scenario, region: string): Scenario {
    return this.forPart(['blank', 'regions', region], this.data.blank.regions[region] ?? {}, '');
  }

  /** Likewise for a ply of a stack, counted from 0. */
  forPly(this: Scenario, index: number, own: PlyData): Scenario {
    return this.forPart(['blank', 'plies', index], own, `for ply ${index + 1}, `);
  }

  /** Reads the file that is named under `path`. Whatever is wrong with it is reported at that key. */
  read<T>(path: KeyPath, name: string, parse: (file: SourceFile) => T): T {
    return blaming(this, path, () => parse(this.sources.bytes(name, this.file)));
  }

  /** Throws an `InputError` that points at the value under `path`. */
  refuse(path: KeyPath, message: string): never {
    const place = this.placeOf(path);
    return place.document.refuse(place.path, this.part.subject + message);
  }

  warn(path: KeyPath, message: string): void {
    const place = this.placeOf(path);
    const warning = place.document.describe({ path: place.path, message: this.part.subject + message });
    if (!this.warnings.includes(warning)) this.warnings.push(warning);
  }

  private forPart(this: Scenario, path: KeyPath, own: Partial<PlyData>, subject: string): Scenario {
    const { blank, material } = this.data;
    const { thickness = blank.thickness, fibreAngle = blank.fibreAngle } = own;
    const data = { ...this.data, material: own.material ?? material, blank: { ...blank, thickness, fibreAngle } };
    const materialPath = own.material ? [...path, 'material'] : ['material'];
    return new Scenario(this.sources, this.document, data, { warnings: this.warnings, materialPath, subject });
  }

  /** A section of the material may stand in another file. */
  private placeOf(path: KeyPath): { document: SourceDocument; path: KeyPath } {
    const { document } = this;
    if (path[0] !== 'material') return { document, path };
    const origin = this.origins[path[1] as keyof MaterialSections] ?? { document, path: this.part.materialPath };
    return { ...origin, path: [...origin.path, ...path.slice(1)] };
  }
}
