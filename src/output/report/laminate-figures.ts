/** A laminate's slip, temperatures and bonding in words. */
import { percent } from '../../formats/text.ts';
import { largest, smallest } from '../../geometry/lists.ts';
import type { LaminateMeasure } from '../../measures/kinds/laminate.ts';
import { withUnit } from '../../formats/numbers.ts';
import type { Finding } from './page.ts';

/** @param isTrusted whether good news may look good */
export function laminateFindings(
  { coldest, hottest, largestSlip, bondedShare }: LaminateMeasure,
  isTrusted: boolean,
): Finding[] {
  const findings: Finding[] = [];
  if (largestSlip) {
    const most = largest(largestSlip);
    const lower = largestSlip.indexOf(most) + 1;
    findings.push({
      topic: 'Slip',
      tone: 'neutral',
      answer: `${withUnit(most, 'mm', 3)} at most`,
      detail: `Between plies ${lower} and ${lower + 1}.`,
    });
  }
  if (coldest && hottest) {
    const answer = `${smallest(coldest).toFixed(0)} to ${largest(hottest).toFixed(0)} °C`;
    findings.push({ topic: 'Temperature', tone: 'neutral', answer, detail: 'At the end, anywhere in the sheet.' });
  }
  if (bondedShare) {
    const least = smallest(bondedShare);
    const where = bondedShare.length > 1 ? 'Of the interface that has bonded least' : 'Of the whole sheet';
    findings.push({
      topic: 'Bonding',
      tone: least < 1 ? 'caution' : isTrusted ? 'good' : 'neutral',
      answer: `${percent(least)} bonded`,
      detail: `${where}, with its flange. The field "Bonded" marks where it has not.`,
    });
  }
  return findings;
}
