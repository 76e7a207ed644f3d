import { range } from '../geometry/lists.ts';

/** The Legendre polynomial of this degree, and its derivative. */
function legendre(degree: number, x: number): { value: number; slope: number } {
  let [previous, value] = [1, x];
  for (let k = 2; k <= degree; k++) [previous, value] = [value, ((2 * k - 1) * x * value - (k - 1) * previous) / k];
  return { value, slope: (degree * (x * value - previous)) / (x * x - 1) };
}

/** Gauss-Legendre points on [-1, 1], rising, with weights that sum to 1. */
export function gaussRule(count: number): { point: number; weight: number }[] {
  return range(count).map((i) => {
    // The sine puts the middle point of an odd rule at exactly zero.
    let point = Math.sin((Math.PI * (2 * i + 1 - count)) / (2 * count + 1));
    for (let newtonStep = 0; newtonStep < 8; newtonStep++) {
      const { value, slope } = legendre(count, point);
      point -= value / slope;
    }
    return { point, weight: 1 / ((1 - point * point) * legendre(count, point).slope ** 2) };
  });
}
