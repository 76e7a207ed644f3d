import { expect, test } from 'vitest';

const FULLY_INTEGRATED = ['ssh3d', 'eas3ans', 'eas7ans1', 'eas7ans2'];

/** The tests that an element is known to miss, and why. docs/theory/elements.md lists the same. */
const LIMITS = [
  {
    elements: ['shb8ps', 'ress', 'shb6', 'shb15', 'shb20'],
    tests: /^bending patch on a distorted mesh/,
    because: 'it has no tied transverse shear, and on such a mesh its shape functions lack the quadratic deflection',
  },
  {
    elements: ['ress'],
    tests: /^membrane patch on a distorted mesh: balance/,
    because: 'its gradients at the centre stand for the whole element, and its stabilisation takes up the rest',
  },
  {
    elements: [...FULLY_INTEGRATED, 'shb6'],
    tests: /^membrane patch on a distorted mesh: stress/,
    because: 'a blank keeps no taper, so each line of points has a slightly turned frame, and their mean mixes those',
  },
  {
    elements: FULLY_INTEGRATED,
    tests: /^bending patch on a distorted mesh/,
    because: 'its frames are turned likewise, and its predicted enhanced strains are exact on parallelograms only',
  },
  { elements: ['shb6'], tests: /^a cantilever|^plastic bending of a wide/, because: 'it locks' },
  {
    elements: ['shb15'],
    tests: /^plastic bending of a wide/,
    because: 'two prisms alone are 1.6 % off, for a reason that has not been found',
  },
  {
    elements: ['sb7'],
    tests: /^tension at (90°|45° to rolling, (straight|turning in))/,
    because: 'a lone pair of prisms with free corners misses the r-value, for a reason that has not been found',
  },
];

/**
 * A test that `errorOf` is below the tolerance. Where the element has a known limit, the test says so in its name, and
 * demands that the limit is still there: so none outlives its cause.
 */
export function testWithin(element, name, tolerance, errorOf) {
  const limit = LIMITS.find(({ elements, tests }) => elements.includes(element) && tests.test(name));
  if (limit)
    test(`misses "${name}", as ${limit.because}`, async () => expect(await errorOf()).toBeGreaterThan(tolerance));
  else test(name, async () => expect(await errorOf()).toBeLessThan(tolerance));
}
