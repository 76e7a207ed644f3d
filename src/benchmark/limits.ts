/** The two roofs of the roofline (Williams, Waterman and Patterson 2009), for WebAssembly SIMD on one thread. */
import type { Precision } from '../compute/device.ts';
import { largest, range } from '../geometry/lists.ts';
import { LANES } from '../wgsl/ir.ts';
import { assembleModule, hasMultiplyAdd } from '../wgsl/runtime.ts';
import type { Limits } from './figures.ts';

/** Enough independent chains to fill the arithmetic units, and few enough to stay in 16 registers. */
const CHAINS = 12;
const ROUNDS = 100_000;
/** The size of each of two arrays. Together they are larger than any cache that one core sees. */
const STREAM_BYTES = 2 ** 27;
const MEASURING_SECONDS = 0.4;

type Loop = (count: number) => void;

function loopOf(body: { locals?: string; before?: string; round: string; after?: string }, pages: number): Loop {
  const text = `(module (memory ${pages}) (func (export "loop") (param $count i32) ${body.locals ?? ''}
    ${body.before ?? ''}
    (loop $round ${body.round} (br_if $round (local.tee $count (i32.sub (local.get $count) (i32.const 1)))))
    ${body.after ?? ''}))`;
  return new WebAssembly.Instance(assembleModule(text)).exports.loop as Loop;
}

/** The most rounds a second. The best of many short calls is the one that nothing has disturbed. */
async function bestRate(loop: Loop, count: number): Promise<number> {
  loop(count);
  // The runtime optimises the loop meanwhile.
  await new Promise((resolve) => setTimeout(resolve, 50));
  const rates: number[] = [];
  for (const end = performance.now() + 1000 * MEASURING_SECONDS; rates.length < 3 || performance.now() < end;) {
    const started = performance.now();
    loop(count);
    rates.push((1000 * count) / (performance.now() - started));
  }
  return largest(rates);
}

/** By multiply-adds, or without them by as many products as sums. */
async function peakOf(precision: Precision): Promise<number> {
  const shape = `${precision}x${LANES[precision]}`;
  const each = (count: number, text: (i: number) => string): string => range(count).map(text).join(' ');
  const [factor, other] = [CHAINS, CHAINS + 1].map((i) => `(local.get $${i})`);
  const operation = (i: number): string =>
    hasMultiplyAdd()
      ? `(${shape}.relaxed_madd (local.get $${i}) ${factor ?? ''} ${other ?? ''})`
      : `(${shape}.${i % 2 ? 'add' : 'mul'} (local.get $${i}) ${factor ?? ''})`;
  const loop = loopOf(
    {
      locals: each(CHAINS + 2, (i) => `(local $${i} v128)`),
      before: each(CHAINS + 2, (i) => `(local.set $${i} (v128.load (i32.const ${16 * i})))`),
      round: each(4 * CHAINS, (k) => `(local.set $${k % CHAINS} ${operation(k % CHAINS)})`),
      after: each(CHAINS, (i) => `(v128.store (i32.const ${16 * i}) (local.get $${i}))`),
    },
    1,
  );
  return (await bestRate(loop, ROUNDS)) * 4 * CHAINS * LANES[precision] * (hasMultiplyAdd() ? 2 : 1);
}

/** Reads two arrays and writes both back, as a step does with its state. */
async function bandwidth(): Promise<number> {
  const item = (array: number, k: number): string => `offset=${array * STREAM_BYTES + 16 * k} (local.get $place)`;
  const update = (array: number, k: number): string =>
    `(v128.store ${item(array, k)} (v128.not (v128.load ${item(array, k)})))`;
  const round = `${range(8)
    .map((k) => update(k >> 2, k & 3))
    .join(' ')}
    (local.set $place (i32.add (local.get $place) (i32.const 64)))`;
  const loop = loopOf({ locals: '(local $place i32)', round }, (2 * STREAM_BYTES) / 65536);
  return (await bestRate(loop, STREAM_BYTES / 64)) * 4 * 64;
}

export async function measureLimits(): Promise<Limits> {
  const operationsPerSecond = { f32: await peakOf('f32'), f64: await peakOf('f64') };
  return { operationsPerSecond, hasMultiplyAdd: hasMultiplyAdd(), bytesPerSecond: await bandwidth() };
}
