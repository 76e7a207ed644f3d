/** What the explicit stages of a run have cost, and where they ran out of elements. */
import type { IntervalEnd } from '../../solvers/explicit/solve.ts';
import { grouped } from '../../formats/text.ts';
import type { Refinement } from '../../sheet/remesh/adapt.ts';

export class Effort {
  private sums = { elementSteps: 0, solveSeconds: 0, remeshSeconds: 0 };
  private firstOverBudget: number | undefined;

  save(): { sums: Effort['sums']; firstOverBudget?: number } {
    return { sums: this.sums, firstOverBudget: this.firstOverBudget };
  }

  restore(saved: ReturnType<Effort['save']>): void {
    ({ sums: this.sums, firstOverBudget: this.firstOverBudget } = saved);
  }

  add(stage: number, { elementSteps, seconds, remeshSeconds, isOverBudget }: IntervalEnd): void {
    this.sums.elementSteps += elementSteps;
    this.sums.solveSeconds += seconds;
    this.sums.remeshSeconds += remeshSeconds;
    if (isOverBudget) this.firstOverBudget ??= stage;
  }

  figures(refinement?: Refinement): { elementSteps: number; solveSeconds: number; remeshSeconds?: number } {
    const { remeshSeconds, ...solving } = this.sums;
    return { ...solving, ...(refinement && { remeshSeconds }) };
  }

  notes(refinement?: Refinement): string[] {
    if (this.firstOverBudget === undefined || !refinement) return [];
    return [
      `In stage ${this.firstOverBudget} refining would have taken more than ${grouped(refinement.mostElements)} ` +
        'elements, so the run went on with some too large. Thinning and springback are rough there. ' +
        'Raise refinement.mostElements.',
    ];
  }
}
