import { rounded } from '../../formats/text.ts';
import { at } from '../../geometry/lists.ts';
import { type Analysis, type Outcome, peaksOf, type Picture } from './analysis.ts';
import type { Candidate, Path } from './path.ts';
import type { Reading } from './results.ts';
import { AnalysisError } from './system.ts';

const MOST_PICTURES = 20;

/** The equilibria of a stage so far. */
export class Log {
  /** The length of each step. */
  readonly arcs: number[] = [];
  /** Of the latest equilibrium. */
  negativePivots = 0;
  readonly path: Reading[] = [];
  private pictures: Picture[] = [];
  private every = 1;

  constructor(
    private readonly analysis: Analysis,
    private readonly route: Path,
  ) {}

  get last(): Reading {
    return at(this.path, this.path.length - 1);
  }

  async keep(candidate?: Candidate): Promise<boolean> {
    const reading = await this.route.keep(candidate);
    if (!reading && !candidate)
      throw new AnalysisError('the imperfection turns an element inside out. Make it smaller.');
    if (!reading) return false;
    if (this.path.length % this.every === 0) this.pictures.push(await this.picture());
    if (this.pictures.length > MOST_PICTURES)
      [this.pictures, this.every] = [this.pictures.filter((_, i) => i % 2 === 0), 2 * this.every];
    this.path.push(reading);
    if (candidate) this.arcs.push(this.route.arc);
    this.negativePivots = candidate?.negativePivots ?? 0;
    return true;
  }

  async finish(): Promise<Pick<Outcome, 'path' | 'pictures'> & { end: Reading & ReturnType<typeof peaksOf> }> {
    const final = await this.picture();
    const earlier = this.pictures.filter(({ displacements }) => displacements !== final.displacements);
    return { path: this.path, pictures: [...earlier, final], end: { ...this.last, ...peaksOf(final.fields) } };
  }

  private async picture(): Promise<Picture> {
    const { displacements, model } = this.analysis;
    return {
      label: `Factor ${rounded(this.route.factor, 4)}`,
      kind: 'total',
      displacements,
      fields: await model.fields(),
    };
  }
}
