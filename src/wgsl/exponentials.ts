/** exp2 and log2 from SIMD arithmetic: WebAssembly has neither. Both are good to a few units in the last place. */
import type { Builder } from './builder.ts';
import { isConstant, type Node } from './ir.ts';

/** The number of series terms that exhausts each precision, and its largest exponent. */
const FORMATS = {
  f32: { expTerms: 8, logTerms: 5, largestExponent: 127 },
  f64: { expTerms: 14, logTerms: 11, largestExponent: 1023 },
} as const;

/** Estrin's scheme: its chain of dependent operations is shorter than Horner's. */
function polynomial(builder: Builder, x: Node, coefficients: readonly Node[]): Node {
  const [first, second] = coefficients;
  if (first && !second) return first;
  const pairs = coefficients.flatMap((low, i) => {
    const high = coefficients[i + 1];
    return i % 2 ? [] : [high ? builder.apply('add', low, builder.apply('mul', high, x)) : low];
  });
  return polynomial(builder, builder.apply('mul', x, x), pairs);
}

function series(builder: Builder, x: Node, terms: number, coefficient: (k: number) => number): Node {
  const coefficients = Array.from({ length: terms }, (_, k) => builder.constant(x.type, coefficient(k)));
  return polynomial(builder, x, coefficients);
}

const factorial = (n: number): number => (n > 1 ? n * factorial(n - 1) : 1);

/** 2^x = 2^n · e^(r ln 2), with n whole and |r| ≤ 1/2. */
export function exp2(builder: Builder, x: Node): Node {
  if (isConstant(x)) return builder.constant(x.type, 2 ** x.value);
  const { expTerms, largestExponent } = FORMATS[builder.precision];
  const above = builder.apply('max', x, builder.constant(x.type, -largestExponent));
  const bounded = builder.apply('min', above, builder.constant(x.type, largestExponent));
  const whole = builder.apply('nearest', bounded);
  const rest = series(builder, builder.apply('sub', bounded, whole), expTerms, (k) => Math.LN2 ** k / factorial(k));
  return builder.apply('mul', rest, builder.apply('powerOfTwo', whole));
}

/** log2 x = n + 2 artanh((x − 2^n) / (x + 2^n)) / ln 2, with 2^n the power of two nearest to x. */
export function log2(builder: Builder, x: Node): Node {
  if (isConstant(x)) return builder.constant(x.type, Math.log2(x.value));
  const whole = builder.apply('exponent', builder.apply('mul', x, builder.constant(x.type, Math.SQRT2)));
  const power = builder.apply('powerOfTwo', whole);
  const s = builder.apply('div', builder.apply('sub', x, power), builder.apply('add', x, power));
  const { logTerms } = FORMATS[builder.precision];
  const artanh = series(builder, builder.apply('mul', s, s), logTerms, (k) => (2 * Math.LOG2E) / (2 * k + 1));
  return builder.apply('add', whole, builder.apply('mul', s, artanh));
}
