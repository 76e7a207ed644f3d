/** The `gravity` stage: the sheet is laid into the open tools, and sags until it rests. */

export const sagFailure = (stage: number): string =>
  `In stage ${stage} the sheet found no place to rest under its weight, so the results are those before it. ` +
  'Check that tools below, supports or grippers bear it, and that it cannot tip off them.';
