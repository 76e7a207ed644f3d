/** The verdict on a run in plain words. It claims nothing that the run did not look at. */
import { percent, placeText } from '../../formats/text.ts';
import { largest } from '../../geometry/lists.ts';
import type { Vec3 } from '../../geometry/vectors.ts';
import type { Defect } from '../../measures/defects/defect.ts';
import { MARGINAL_SHARE } from '../../measures/forming-limit.ts';
import type { LaminateMeasure } from '../../measures/kinds/laminate.ts';
import type { Occasion } from '../../measures/defects/inspector.ts';
import type { Figures, Summary } from '../../run/summary.ts';
import { stageFindings } from '../../stages/catalogue.ts';
import { laminateFindings } from './laminate-figures.ts';
import { capitalised, withUnit } from '../../formats/numbers.ts';
import type { Finding, Page } from './page.ts';

export interface Extreme {
  readonly value: number;
  readonly position: Vec3;
}

/** What the frames show beside the summary. */
export interface Observations {
  /** The extremes in the last frame, as shares of the thickness. */
  readonly thinning?: Extreme;
  readonly thickening?: Extreme;
  /** The largest in any frame. Absent unless every element has a forming limit curve. */
  readonly limitShare?: number;
  /** The largest move in the last release, in mm. */
  readonly springback?: Extreme;
  readonly hasSpringbackStage: boolean;
  /** A composite's largest shear angle in the last frame, in degrees. */
  readonly shear?: Extreme;
  /** The state of a stack or a hot sheet in the last frame. */
  readonly laminate?: LaminateMeasure;
}

/** By the pressure, or else by the tool that has gone furthest, or else by the time. */
export function occasionText({ travel, pressure, time }: Occasion, amountText = withUnit): string {
  const [tool, way = 0] = Object.entries(travel).sort((a, b) => Math.abs(b[1]) - Math.abs(a[1]))[0] ?? [];
  if (pressure !== 0) return amountText(pressure, 'MPa', 3);
  return Math.abs(way) > 0.05 ? `${way.toFixed(1)} mm of ${tool ?? ''} travel` : amountText(time, 's', 3);
}

const whereAndWhen = (defect: Defect): string => `at ${placeText(defect.position)}, at ${occasionText(defect)}`;

const isCutShort = ({ status }: Figures): boolean => status === 'failed' || status === 'interrupted';

/** What a run has not found is good news only if it got to its end, and can be trusted. */
const noneFound = (figures: Figures): Pick<Finding, 'tone' | 'answer'> =>
  isCutShort(figures) || figures.defects.tear
    ? { tone: 'neutral', answer: 'None until the run stopped' }
    : { tone: figures.status === 'ok' ? 'good' : 'neutral', answer: 'None found' };

function splits(figures: Figures, { limitShare }: Observations): Omit<Finding, 'topic'> {
  const { tear, limitCrossed } = figures.defects;
  if (tear ?? limitCrossed) {
    const detail = [
      limitCrossed && `It crosses the forming limit ${whereAndWhen(limitCrossed)}.`,
      tear && `It tears ${whereAndWhen(tear)}.`,
    ];
    return { tone: 'bad', answer: tear ? 'Tears' : 'Beyond the limit', detail: detail.filter(Boolean).join(' ') };
  }
  if (limitShare === undefined) {
    const detail = 'It did not tear, but without a forming limit curve there is no telling how close it came.';
    return { tone: 'neutral', answer: 'Not judged', detail };
  }
  const detail = `The worst strain reaches ${(100 * limitShare).toFixed(0)} % of the forming limit.`;
  const isMarginal = figures.verdict === 'marginal' || limitShare >= MARGINAL_SHARE;
  return isMarginal ? { tone: 'caution', answer: 'Marginal', detail } : { ...noneFound(figures), detail };
}

function shear({ value, position }: Extreme): Omit<Finding, 'topic'> {
  const detail = `At ${placeText(position)}. The fibres are not checked for tears or gaps.`;
  return { tone: 'neutral', answer: `${value.toFixed(1)}° at most`, detail };
}

function thinning({ thickness }: Figures, seen: Observations): Omit<Finding, 'topic'> {
  const share = ({ value }: Extreme): string => `${(100 * value).toFixed(1)} %`;
  const span = `${thickness.min.toFixed(3)} to ${thickness.max.toFixed(3)} mm thick`;
  const thickening =
    seen.thickening && seen.thickening.value >= 5e-4 ? `; it thickens by ${share(seen.thickening)}` : '';
  if (!seen.thinning || seen.thinning.value < 5e-4)
    return { tone: 'neutral', answer: 'None', detail: `The sheet is ${span}${thickening}.` };
  const detail = `At ${placeText(seen.thinning.position)}. The sheet is ${span}${thickening}.`;
  return { tone: 'neutral', answer: `${share(seen.thinning)} at most`, detail };
}

function wrinkles(figures: Figures): Omit<Finding, 'topic'> {
  const found = figures.defects.wrinkles ?? figures.defects.fold;
  if (found) return { tone: 'bad', answer: 'Wrinkles', detail: `First seen ${whereAndWhen(found)}.` };
  const ridges = Object.values(figures.measures).flatMap((each) => (each.type === 'wrinkles' ? each.heights : []));
  if (largest(ridges) > 0) {
    const detail = `They stand up to ${withUnit(largest(ridges), 'mm', 3)} high in the stroke, but form no train of waves.`;
    return { tone: 'caution', answer: 'Single ridges', detail };
  }
  return { ...noneFound(figures), detail: 'Waves shorter than about six elements cannot show.' };
}

function springback({ springback: most, hasSpringbackStage }: Observations): Omit<Finding, 'topic'> {
  if (most) {
    const answer = `${withUnit(most.value, 'mm', 3)} at most`;
    return { tone: 'neutral', answer, detail: `The move on release, at ${placeText(most.position)}.` };
  }
  const detail = hasSpringbackStage
    ? 'The run ended before the part was released.'
    : 'The scenario has no springback stage, so the shape is that under load.';
  return { tone: 'neutral', answer: 'Not computed', detail };
}

function trust({ status, quality, failure }: Figures): Omit<Finding, 'topic'> {
  switch (status) {
    case 'ok': {
      const error = percent(quality.energyError);
      const detail = `The energies balance within ${error}. One run cannot show that its mesh is fine enough.`;
      return { tone: 'good', answer: 'Passes its checks', detail };
    }
    case 'suspect':
      return { tone: 'caution', answer: 'Suspect', detail: 'A check has failed. The warnings say what to change.' };
    case 'failed':
      return { tone: 'bad', answer: 'Failed', detail: `In stage ${failure?.stage ?? 0}. All figures are from before.` };
    case 'interrupted':
      return { tone: 'caution', answer: 'Interrupted', detail: 'All figures are those so far.' };
  }
}

function references({ references: all }: Figures): Finding[] {
  const missed = all.filter(({ inside }) => !inside).map(({ name }) => name);
  const answer = `${all.length - missed.length} of ${all.length} inside`;
  const detail = missed.length > 0 ? `Missed: ${missed.join(', ')}.` : undefined;
  return all.length > 0 ? [{ topic: 'References', tone: detail ? 'caution' : 'neutral', answer, detail }] : [];
}

const VERDICTS: Readonly<Record<Summary['verdict'], NonNullable<Page['verdict']>>> = {
  safe: { tone: 'good', text: 'The part forms without splits or wrinkles.' },
  marginal: { tone: 'caution', text: 'The part forms, but comes close to splitting.' },
  split: { tone: 'bad', text: 'The part splits.' },
  wrinkled: { tone: 'bad', text: 'The part wrinkles.' },
  unknown: { tone: 'neutral', text: 'The part forms without wrinkles. How near it comes to splitting is not known.' },
};

/** The verdicts on a structure that is not formed first. */
const STATUSES: Readonly<Record<Summary['status'], NonNullable<Page['verdict']>>> = {
  ok: { tone: 'good', text: 'All stages were solved.' },
  suspect: { tone: 'caution', text: 'Do not rely on these figures before you have dealt with the warnings.' },
  failed: { tone: 'bad', text: 'The run failed.' },
  interrupted: { tone: 'caution', text: 'The run was interrupted. These are the figures so far.' },
};

export function verdictOf({ status, verdict, failure, stages, forming }: Figures): NonNullable<Page['verdict']> {
  if (stages && !forming) return { ...STATUSES[status], ...(failure && { text: failure.message }) };
  const { tone, text } = VERDICTS[verdict];
  const soFar = tone === 'bad' ? `${text.slice(0, -1)} before that.` : 'There is no verdict on the part.';
  if (status === 'failed') return { tone: 'bad', text: `The run failed. ${soFar} ${failure?.message ?? ''}` };
  if (status === 'interrupted') return { tone: 'caution', text: `The run was stopped before its end. ${soFar}` };
  if (status === 'ok') return { tone, text };
  return { tone: tone === 'bad' ? tone : 'caution', text: `Do not rely on this run yet: see the warnings. ${text}` };
}

function formingFindings(figures: Figures, seen: Observations): Finding[] {
  return [
    seen.shear ? { topic: 'Shear', ...shear(seen.shear) } : { topic: 'Splits', ...splits(figures, seen) },
    { topic: 'Thinning', ...thinning(figures, seen) },
    { topic: 'Wrinkles', ...wrinkles(figures) },
    ...(seen.laminate
      ? laminateFindings(seen.laminate, figures.status === 'ok')
      : [{ topic: 'Springback', ...springback(seen) }]),
  ];
}

/** @param seen absent if nothing is formed */
export function findingsOf(figures: Figures, seen?: Observations): Finding[] {
  return [
    ...(seen ? formingFindings(figures.forming ?? figures, seen) : []),
    ...stageFindings(figures.stages).map(({ topic, answer, rest }): Finding => ({
      topic,
      tone: 'neutral',
      answer: capitalised(answer),
      detail: rest,
    })),
    ...(seen ? [{ topic: 'The run', ...trust(figures) }] : []),
    ...references(figures),
  ];
}
