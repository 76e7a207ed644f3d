/** `npx tsx bench/remeshing.ts [CASE...]`: the tables of docs/how-to/remeshing.md. Each case is run twice, on one thread. */
import { aligned } from '../src/formats/terminal.ts';
import { grouped } from '../src/formats/text.ts';
import { at } from '../src/geometry/lists.ts';
import { run, type Summary } from '../src/index.ts';

interface Case {
  readonly file: string;
  /** The settings of each run, by its name. */
  readonly runs: Readonly<Record<string, readonly string[]>>;
  /** Paths in the summary. */
  readonly figures: readonly string[];
}

const DRAWN = ['thickness.min', ...['x', 'diagonal', 'y'].map((way) => `measures.draw-in.${way}`)];

const CASES: Readonly<Record<string, Case>> = {
  cup: {
    file: 'square-cup-steel',
    runs: { adaptive: ['blank.elementSize=7.5', 'refinement.smallestSize=1.875'], fine: ['blank.elementSize=1.875'] },
    figures: DRAWN,
  },
  'u-draw': {
    file: 'u-draw-steel',
    runs: {
      adaptive: ['blank.elementSize=[3.2,17.5]', 'refinement.smallestSize=0.8'],
      fine: ['blank.elementSize=[0.795,4.375]'],
    },
    figures: ['theta1', 'theta2', 'flangeTilt'].map((angle) => `measures.released.${angle}`),
  },
  panel: {
    file: 'panel',
    runs: { adaptive: [], fine: ['blank.elementSize=5', 'refinement=none'] },
    figures: [...DRAWN, 'measures.springback.largest'],
  },
  ring: {
    file: 'split-ring',
    runs: { '1.6 mm': ['blank.elementSize=1.6'], '0.8 mm': ['blank.elementSize=0.8'] },
    figures: ['measures.gap.mean'],
  },
};

const valueAt = (summary: Summary, path: string): number =>
  Number(path.split('.').reduce<unknown>((value, key) => (value as Record<string, unknown>)[key], summary));

const wanted = process.argv.slice(2);
for (const [name, { file, runs, figures }] of Object.entries(CASES)) {
  if (wanted.length > 0 && !wanted.includes(name)) continue;
  const summaries: Summary[] = [];
  for (const set of Object.values(runs))
    summaries.push((await run(`scenarios/${file}.yaml`, { backend: 'cpu', threads: 1, set })).summary);
  const row = (path: string, text: (value: number) => string): string[] => {
    const values = summaries.map((summary) => valueAt(summary, path) || 0);
    return [path, ...values.map(text), at(values, 1) ? (at(values, 0) / at(values, 1)).toFixed(4) : ''];
  };
  const rows = [
    [name, ...Object.keys(runs), 'ratio'],
    ['status', ...summaries.map(({ status }) => status), ''],
    ...figures.map((path) => row(path, (value) => value.toFixed(4))),
    ...['elements', 'steps', 'elementSteps'].map((count) => row(`run.${count}`, grouped)),
    ...['solve', 'remesh', 'wall'].map((part) => row(`run.${part}Seconds`, (value) => value.toFixed(1))),
  ];
  console.log(`${aligned(rows).join('\n')}\n`);
}
