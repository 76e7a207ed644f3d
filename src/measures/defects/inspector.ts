/** Watches the part as it is formed, and gives the verdict on it. */
import { at, largest } from '../../geometry/lists.ts';
import type { Vec2 } from '../../geometry/vectors.ts';
import { hasComposite } from '../../materials/material.ts';
import type { Defect, Defects, Verdict } from './defect.ts';
import { findTear, findWrinkles, stripsOf } from './defects.ts';
import { findFold } from './folds.ts';
import type { LimitCurve } from '../../materials/limit-curve.ts';
import { classOf, limitShare, principalStrains } from '../forming-limit.ts';
import { findCrossing } from '../geometry/plies.ts';
import { layersOf, plyOf } from '../../sheet/layers.ts';
import { centreOf } from '../../sheet/shape.ts';
import { limitCurvesOf, type Sheet } from '../../sheet/sheet.ts';
import { compactionWarning, crossingWarning, foldWarning, lockingNote, temperatureWarning } from './ply-inspection.ts';

/** When a sheet was seen. */
export type Occasion = Omit<Defect, 'element' | 'position'>;

export class Inspector {
  readonly defects: { -readonly [Key in keyof Defects]: Defect } = {};
  /** What was found in a composite, each kind once. All but locking make the run suspect. */
  private readonly findings: Partial<Record<'fold' | 'compaction' | 'locking' | 'crossing' | 'temperature', string>> =
    {};
  private readonly hasLimits: boolean;
  private isMarginal = false;
  private before: { readonly share: number; readonly occasion: Occasion } | undefined;

  constructor(
    blank: Sheet,
    private readonly curve: LimitCurve | undefined,
    /** °C, for each ply. */
    private readonly temperatureRanges: readonly Vec2[] = [],
  ) {
    this.hasLimits = limitCurvesOf(blank, curve).every(Boolean);
  }

  save(): { defects: Defects; notes: Inspector['findings']; isMarginal: boolean; before: Inspector['before'] } {
    return { defects: this.defects, notes: this.findings, isMarginal: this.isMarginal, before: this.before };
  }

  restore({ defects, notes, isMarginal, before }: ReturnType<Inspector['save']>): void {
    Object.assign(this.defects, defects);
    Object.assign(this.findings, notes);
    [this.isMarginal, this.before] = [isMarginal, before];
  }

  get warnings(): string[] {
    const { fold, crossing, compaction, temperature } = this.findings;
    return [fold, crossing, compaction, temperature].filter((note) => note !== undefined);
  }

  get notes(): string[] {
    return this.findings.locking ? [this.findings.locking] : [];
  }

  get verdict(): Verdict {
    const { tear, limitCrossed, wrinkles, fold } = this.defects;
    if (tear ?? limitCrossed) return 'split';
    if (wrinkles ?? fold) return 'wrinkled';
    return !this.hasLimits ? 'unknown' : this.isMarginal ? 'marginal' : 'safe';
  }

  /** @param isThorough whether to look for wrinkles too, which grow more slowly than necks do */
  inspect(sheet: Sheet, occasion: Occasion, isThorough: boolean): void {
    const defectAt = (element: number, when = occasion): Defect => ({
      ...when,
      element,
      position: centreOf(sheet, element),
    });
    if (hasComposite(sheet.blocks)) {
      this.findings.temperature ??= temperatureWarning(sheet, this.temperatureRanges, occasion.time);
      if (isThorough) this.inspectComposite(sheet, defectAt);
      return;
    }
    const torn = findTear(sheet, stripsOf(sheet.mesh));
    if (torn !== undefined) this.defects.tear ??= defectAt(torn);
    const wrinkled = isThorough && !this.defects.wrinkles ? findWrinkles(sheet, stripsOf(sheet.mesh)) : undefined;
    if (wrinkled !== undefined) this.defects.wrinkles = defectAt(wrinkled);

    const [{ before }, curves] = [this, limitCurvesOf(sheet, this.curve)];
    if (!curves.some(Boolean) || this.defects.limitCrossed) return;
    const strains = principalStrains(sheet);
    const shares = curves.map((curve, element) => (curve ? limitShare(curve, at(strains, element)) : 0));
    const share = largest(shares);
    const worst = shares.indexOf(share);
    this.isMarginal ||= classOf(at(strains, worst), curves[worst]) === 'marginal';
    if (share >= 1) {
      const when = before ? between(before.occasion, occasion, (1 - before.share) / (share - before.share)) : occasion;
      this.defects.limitCrossed = defectAt(worst, when);
    }
    this.before = { share, occasion };
  }

  /** A composite neither necks nor has a forming limit. */
  private inspectComposite(sheet: Sheet, defectAt: (element: number) => Defect): void {
    for (const layer of layersOf(sheet))
      this.inspectPly(plyOf(sheet, layer), (element) => defectAt(layer.firstQuad + element));
    const crossed = this.defects.crossing ? undefined : findCrossing(sheet);
    if (crossed === undefined) return;
    this.defects.crossing = defectAt(crossed);
    const ply = layersOf(sheet).findLastIndex(({ firstQuad }) => firstQuad <= crossed) + 1;
    this.findings.crossing = crossingWarning(ply, this.defects.crossing);
  }

  private inspectPly(sheet: Sheet, defectAt: (element: number) => Defect): void {
    const wrinkled = this.defects.wrinkles ? undefined : findWrinkles(sheet, stripsOf(sheet.mesh));
    if (wrinkled !== undefined) this.defects.wrinkles = defectAt(wrinkled);
    const folded = this.defects.fold ? undefined : findFold(sheet);
    if (folded !== undefined) {
      this.defects.fold = defectAt(folded);
      this.findings.fold = foldWarning(this.defects.fold.position, this.defects.fold.time);
    }
    this.findings.compaction ??= compactionWarning(sheet);
    this.findings.locking ??= lockingNote(sheet);
  }
}

function between(early: Occasion, late: Occasion, share: number): Occasion {
  const mix = (a: number, b: number): number => a + share * (b - a);
  const travel = Object.entries(late.travel).map(([tool, to]) => [tool, mix(early.travel[tool] ?? to, to)] as const);
  return {
    stage: late.stage,
    time: mix(early.time, late.time),
    travel: Object.fromEntries(travel),
    pressure: mix(early.pressure, late.pressure),
  };
}
