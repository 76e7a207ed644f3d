/** Compares a finished summary with the values that the scenario knows from elsewhere. */

export interface Band {
  readonly name: string;
  /** A dotted path into the summary. */
  readonly of: string;
  readonly low: number;
  readonly high: number;
  readonly source: string;
  /** Another program's published result. */
  readonly paper?: { readonly value: number; readonly source: string };
}

export interface Reference extends Omit<Band, 'of'> {
  /** Of this run; null if it gave none. */
  readonly value: number | null;
  readonly inside: boolean;
}

function numberAt(summary: object, path: string): number | null {
  const inner = (outer: unknown, key: string): unknown =>
    typeof outer === 'object' && outer !== null ? (outer as Record<string, unknown>)[key] : undefined;
  const found = path.split('.').reduce(inner, summary);
  return typeof found === 'number' && Number.isFinite(found) ? found : null;
}

export function withReferences<Figures extends { readonly warnings: readonly string[] }>(
  figures: Figures,
  bands: readonly Band[],
): Figures & { readonly references: readonly Reference[] } {
  const warnings = [...figures.warnings];
  const references = bands.map(({ name, of, low, high, ...sources }): Reference => {
    const value = numberAt(figures, of);
    if (value === null) warnings.push(`The reference "${name}" counts as missed: this run gave no ${of}.`);
    return { name, value, low, high, inside: value !== null && low <= value && value <= high, ...sources };
  });
  return { ...figures, references, warnings };
}
