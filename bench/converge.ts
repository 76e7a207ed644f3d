/** `npm run converge [NAME ...]`: how far the angles of the springback examples move when the numerics are refined. */
import { aligned } from '../src/formats/terminal.ts';
import { run, type Summary } from '../src/index.ts';
import { readScenario } from '../src/platform/files.ts';
import type { BlankScenario } from '../src/run/scenario.ts';

const NAMES = ['bending-al6111', 'bending-hss', 'u-draw-al', 'u-draw-steel'];

function anglesOf({ measures }: Summary): number[] {
  const [loaded, released] = [measures.loaded, measures.released];
  if (released && 'theta1' in released) return [released.theta1, released.theta2];
  return [loaded, released].map((measure) => (measure && 'angle' in measure ? measure.angle : NaN));
}

for (const name of process.argv.length > 2 ? process.argv.slice(2) : NAMES) {
  const file = `scenarios/${name}.yaml`;
  const sizes = [(readScenario(file, []) as BlankScenario).data.blank.elementSize ?? []].flat();
  const { summary: first } = await run(file);
  const changes = {
    shb8ps: ['blank.element=shb8ps'],
    'twice the steps': [`stages.0.steps=${2 * first.run.steps}`],
    '15 thickness points': ['blank.thicknessPoints=15'],
    'half the element size': [`blank.elementSize=[${sizes.map((size) => size / 2).join(', ')}]`],
  };
  const rows = [[name, ...anglesOf(first).map((angle) => angle.toFixed(1)), first.status]];
  for (const [change, set] of Object.entries(changes)) {
    const { summary } = await run(file, { set });
    rows.push([`  ${change}`, ...anglesOf(summary).map((angle) => angle.toFixed(1)), summary.status]);
  }
  console.log(aligned(rows).join('\n'));
}
