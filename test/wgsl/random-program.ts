/**
 * Writes random WGSL programs with branches, loops, jumps, calls, pointers, arrays and matrices.
 *
 * Every float is kept a small multiple of 1/4, on which arithmetic is exact. So all devices must agree to the last
 * bit, and no branch can depend on rounding.
 */
import { kernel } from '../support/devices.ts';

export const OUTPUTS = 16;

export function seededRandom(seed) {
  let state = seed >>> 0;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) >>> 0) / 2 ** 32;
  };
}

export function randomProgram(seed) {
  const random = seededRandom(seed);
  const below = (n) => Math.floor(random() * n);
  const pick = (...options) => options[below(options.length)];
  const expression = (leaves, branches) => (depth) =>
    depth <= 0 || random() < 0.15 ? pick(...leaves) : pick(...branches)(depth - 1);
  let functions = 0;
  let names = 0;

  const float = expression(
    ['a', 'b', 's.x', 'v.y', 'list[1]', 'input[id]', 'input[3]', 'keep(1.5)'],
    [
      (d) => `keep(${float(d)} ${pick('+', '-', '*')} ${float(d)})`,
      (d) => `keep(${float(d)} * ${pick('2', '0.5', '0.0', '1.0', '-1.0')} - ${pick('0', '3', '0.25')})`,
      (d) => `${pick('min', 'max', 'step')}(${float(d)}, ${float(d)})`,
      (d) => `${pick('abs', 'floor', 'ceil', 'trunc', 'round', 'sign', 'fract', 'saturate', '-')}(${float(d)})`,
      (d) => `select(${float(d)}, ${float(d)}, ${bool(d)})`,
      (d) => `keep(dot(${vector(d)}, ${vector(d)}))`,
      (d) => `keep(determinant(mat3x3f(${vector(d)}, v, m[1])))`,
      (d) => `keep(mix(${float(d)}, ${float(d)}, 0.25))`,
      (d) => `f32(${int(d)} % 9)`,
      (d) => `f32(${bool(d)})`,
      (d) => `list[${uint(d)} % 4u]`,
      (d) => `${vector(d)}[${uint(d)} % 3u]`,
      (d) => `input[${uint(d)} % 64u]`,
      (d) => (functions > 0 ? `helper${below(functions)}(id, ${float(d)}, &spare)` : 'b'),
    ],
  );
  const vector = expression(
    ['v', 'v.zxy', 's.w', 'm[2]', 'vec3f(a)'],
    [
      (d) => `vec3(${float(d)}, vec2(${float(d)}, 1))`,
      (d) => `keep3(${vector(d)} ${pick('+', '-', '*')} ${pick(vector, float)(d)})`,
      (d) => `keep3(cross(${vector(d)}, ${vector(d)}))`,
      (d) => `keep3(${pick('m', 'transpose(m)', '(m * m)', '(m + m * 2.0)')} * ${vector(d)})`,
      (d) => `keep3(${vector(d)} * m)`,
      (d) => `select(${vector(d)}, ${vector(d)}, (${vector(d)}) < ${vector(d)})`,
      (d) => `clamp(${vector(d)}, vec3(-2.0), vec3(3.0))`,
    ],
  );
  const int = expression(
    ['i', 's.n', 'i32(id)', '(i - 7)'],
    [
      (d) => `(${int(d)} ${pick('+', '-', '*', '&', '|', '^')} ${int(d)})`,
      (d) => `(${int(d)} / ${int(d)})`,
      (d) => `(${int(d)} >> (${uint(d)} % 5u))`,
      (d) => `${pick('min', 'max')}(${int(d)}, ${int(d)})`,
      (d) => `${pick('-', '~', 'abs')}(${int(d)})`,
      (d) => `i32(${pick(float, uint)(d)})`,
    ],
  );
  const uint = expression(
    ['u', 'id', '(id + 5u)', '(id / 8u)', '(id % 8u)', '(id / 2u)', '((id + 2u) / 4u)', '((id + 4u) & 5u)'],
    [
      (d) => `(${uint(d)} ${pick('+', '-', '*', '/', '%', '&', '|', '^')} ${uint(d)})`,
      (d) => `(${uint(d)} ${pick('/', '%', '<<', '>>', '+', '*')} ${pick('1u', '3u', '4u', '16u')})`,
      (d) => `${pick('min', 'max')}(${uint(d)}, ${uint(d)})`,
      (d) => `u32(abs(${float(d)}))`,
    ],
  );
  const comparison = (of) => (d) => `((${of(d)}) ${pick('<', '<=', '>', '>=', '==', '!=')} ${of(d)})`;
  const bool = expression(
    ['((a) < b)', '(id % 3u == 0u)', '(id > 20u)', '(input[0] > 0.0)', '(1 < 2)'],
    [
      ...[float, int, uint].map(comparison),
      (d) => `(${bool(d)} ${pick('&&', '||', '!=')} ${bool(d)})`,
      (d) => `(!${bool(d)})`,
      (d) => `${pick('all', 'any')}(${vector(d)} >= ${vector(d)})`,
    ],
  );

  const assignment = () =>
    pick(
      () => `${pick('a', 'b', 's.x', 'v.z', 'm[1][2]', 'list[u % 4u]', 'v[id % 3u]')} = ${float(3)};`,
      () => `${pick('v', 's.w', 'm[0]', 'm[u % 3u]')} = ${vector(2)};`,
      () => `${pick('i', 's.n')} ${pick('=', '+=', '^=')} ${int(2)};`,
      () => `u ${pick('=', '+=', '*=')} ${uint(2)};`,
      () => '{ let old = a; a = b; b = old; }',
      () => `output[id * ${OUTPUTS}u + 15u] += ${float(1)};`,
      () => `i${pick('++', '--')};`,
    )();
  const block = (depth, jumps) => {
    const lines = Array.from({ length: 1 + below(3) }, () => statement(depth, jumps));
    return `{\n${lines.join('\n')}\n}`;
  };
  const statement = (depth, jumps) => {
    if (depth <= 0) return assignment();
    const k = `k${names++}`;
    const inLoop = [...jumps, 'break;', 'continue;'];
    return pick(
      assignment,
      () => `if ${bool(2)} ${block(depth - 1, jumps)}`,
      () => `if ${bool(1)} ${block(depth - 1, jumps)} else if ${bool(1)} { a = b; } else ${block(depth - 1, jumps)}`,
      () => `if ${bool(1)} { ${assignment()} ${pick(...jumps)} }`,
      () => `for (var ${k} = 0u; ${k} < ${pick('2u', 'id % 4u')}; ${k}++) { u += ${k}; ${block(depth - 1, inLoop)} }`,
      () => `var ${k} = id % 3u; while ${k} < 3u { ${k}++; ${block(depth - 1, inLoop)} }`,
      () => `var ${k} = 0; loop { ${k}++; if ${k} > 3 || ${bool(1)} { break; } ${block(depth - 1, inLoop)} }`,
    )();
  };

  const locals = (a) => `var a = ${a}; var b = input[id + 32u]; var i = i32(b * 3.0); var u = id * 7u; var spare = 0.0;
    var v = vec3(a, b, 1); var m = mat3x3f(v, v.yzx, vec3f(1, 0, -2)); var list = array(a, 2, b, 4.5);
    var s = Record(a, 3, v);`;
  const helpers = [];
  for (; functions < 2; functions++) {
    helpers.push(`fn helper${functions}(id: u32, x: f32, seen: ptr<function, f32>) -> f32 {
      ${locals('x')} ${statement(2 - functions, ['return a;', '*seen += 1.0; return s.x;'])} *seen += b; return list[2]; }`);
  }
  const results = ['a', 'b', 'spare', 'v.x', 'v.y', 'v.z', 's.x', 's.w.y', 'm[0].x', 'm[1].z', 'list[0]', 'list[3]'];
  results.push('f32(i & 0xffff)', 'f32(s.n >> 16u)', 'f32(u % 65521u)');
  const report = results.map((value, k) => `output[id * ${OUTPUTS}u + ${k}u] = ${value};`).join('\n');
  return kernel(
    `${locals('input[id]')} ${block(3, ['return;'])} ${block(2, ['return;'])} ${report}`,
    `struct Record { x: f32, n: i32, w: vec3f }
    fn keep(x: f32) -> f32 { return clamp(floor(x * 4.0) / 4.0, -8.0, 8.0); }
    fn keep3(x: vec3f) -> vec3f { return vec3(keep(x.x), keep(x.y), keep(x.z)); }
    ${helpers.join('\n')}`,
  );
}
