/** What `presswork laminate` does, as a function. `docs/how-to/plates.md` describes it. */
import { type LaminateReport, reportOnStack } from '../materials/laminate/stack-report.ts';
import { readText } from '../platform/files.ts';
import { SourceDocument } from '../input/document.ts';
import type { CheckOptions, ScenarioSource } from './forming.ts';

/**
 * The stiffness and first-ply failure of the stack in a laminate file.
 * @throws InputError
 */
export function laminate(source: ScenarioSource, { set }: Pick<CheckOptions, 'set'> = {}): LaminateReport {
  const [file, text] =
    typeof source === 'string' ? [source, readText(source)] : [source.name ?? 'laminate', source.text];
  return reportOnStack(new SourceDocument(file, text, set));
}
