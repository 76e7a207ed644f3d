import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compile } from '../../src/wgsl/compile.ts';
import { ShaderLibrary } from '../../src/wgsl/link.ts';
import { kernel, runWgsl } from '../support/devices.ts';

const logUniform = (low, high) => fc.integer({ min: 0, max: 1e9 }).map((i) => low * (high / low) ** (i / 1e9));

describe.each([
  ['f32', 2 ** -23],
  ['f64', 2 ** -52],
])('in %s', (kind, ulp) => {
  // The error of an exponential grows with its argument, whose own rounding it magnifies.
  test.each([
    ['exp(x)', Math.exp, logUniform(1e-3, 50), (x) => 3 + x],
    ['exp(-x)', (x) => Math.exp(-x), logUniform(1e-3, 50), (x) => 3 + x],
    ['log(x)', Math.log, logUniform(1e-30, 1e30), () => 4],
    ['log(x)', Math.log, logUniform(0.9, 1.1), () => 4],
    ['pow(x, 0.25)', (x) => x ** 0.25, logUniform(1e-4, 1e4), () => 5],
    ['inverseSqrt(x)', (x) => x ** -0.5, logUniform(1e-10, 1e10), () => 2],
    ['length(normalize(vec3(x, 1, 2)))', () => 1, logUniform(1e-3, 1e3), () => 3],
  ])('%s is accurate', async (expression, exact, domain, ulps) => {
    const input = fc.sample(domain, { seed: 1, numRuns: 256 }).map(Math.fround);
    const code = kernel(`let x = input[id]; output[id] = ${expression};`);
    const output = await runWgsl(kind, code, { input, outputs: 256, invocations: 256 });
    input.forEach((x, i) =>
      expect(Math.abs(output[i] - exact(x))).toBeLessThanOrEqual(ulps(x) * ulp * Math.abs(exact(x))),
    );
  });

  test('a long loop stays a loop', async () => {
    const code = kernel('var sum = 0.0; for (var i = 1u; i <= 1000u; i++) { sum += f32(i); } output[id] = sum;');
    expect((await runWgsl(kind, code))[7]).toBe(500_500);
  });

  test('a load sees the store before it', async () => {
    const code = kernel('for (var i = 0u; i < id; i++) { output[id] += 2.0; } output[id] = output[id] + 1.0;');
    expect((await runWgsl(kind, code)).slice(0, 4)).toEqual([1, 3, 5, 7]);
  });

  test('a wild index in a lane that is switched off does no harm', async () => {
    const code = kernel('if id == 0u { output[id] = input[id * 1000000007u]; }');
    expect((await runWgsl(kind, code, { input: [5] })).slice(0, 2)).toEqual([5, 0]);
  });
});

test('literals keep all their digits in f64', async () => {
  expect((await runWgsl('f64', kernel('let x: f32 = 0.1234567890123456; output[id] = x;')))[0]).toBe(
    0.1234567890123456,
  );
});

test.each([
  ['var<workgroup> tile: array<f32, 4>;', '', 'var<workgroup> is not supported'],
  ['@group(0) @binding(2) var<storage, read_write> n: atomic<u32>;', '', 'a buffer must be an array'],
  ['override scale = 1.0;', '', 'override declarations are not supported'],
  ['fn f() { workgroupBarrier(); }', 'f();', 'the function workgroupBarrier is not supported'],
  ['fn f(i: u32) { switch i { default: {} } }', 'f(id);', 'switch statements are not supported'],
  ['fn f(i: u32) -> f32 { return 1.0 + i; }', 'output[id] = f(id);', 'abstract-float and u32 do not match'],
  ['fn f() -> vec3f { return vec2f(); }', '_ = f();', 'expected vec3<f32>, found vec2<f32>'],
  ['fn f() { let x = 1.0; x = 2.0; }', 'f();', 'only a var can be assigned to'],
  ['fn f() { input[0] = 2.0; }', 'f();', 'this buffer is read-only'],
])('%s is refused with file and line', (declaration, body, reason) => {
  const library = new ShaderLibrary({ 'kernels/bad': kernel(body, declaration) });
  expect(() => compile(library.link('kernels/bad'), 'f32', false)).toThrow(`kernels/bad.wgsl:3: ${reason}`);
});

test('a refusal in an imported file names that file', () => {
  const main = `import package::parts::wave;\n${kernel('output[id] = wave(input[id]);')}`;
  const library = new ShaderLibrary({ main, parts: '// A comment.\nfn wave(x: f32) -> f32 {\n  return tanh(x);\n}' });
  expect(() => compile(library.link('main'), 'f32', false)).toThrow('parts.wgsl:3: the function tanh is not supported');
});
