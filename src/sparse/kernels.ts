/** The inner loops over panels (see `tiles.ts`), in WebAssembly SIMD. */
import { range } from '../geometry/lists.ts';
import { assembleModule } from '../wgsl/compile.ts';
import { TILE } from './tiles.ts';

/** Places are indices into `heap`. `columns` is a multiple of `TILE`, and may be 0. */
export interface Kernels {
  readonly heap: Float64Array;
  /** tile -= panel otherᵀ, where `other` is a panel too */
  readonly subtractTile: (tile: number, panel: number, other: number, columns: number) => void;
  /** four -= panel vector */
  readonly subtractProduct: (four: number, panel: number, vector: number, columns: number) => void;
  /** vector -= panelᵀ four */
  readonly subtractTransposed: (four: number, panel: number, vector: number, columns: number) => void;
}

const PAGE_ENTRIES = 8192;
const MOST_PAGES = 65_536;

const each = (count: number, text: (index: number) => string): string => range(count).map(text).join('\n');
const get = (name: string): string => `(local.get $${name})`;
const set = (name: string, value: string): string => `(local.set $${name} ${value})`;
const pair = (place: string, entry: number): string => `(v128.load offset=${8 * entry} ${get(place)})`;
const twice = (place: string, entry: number): string => `(v128.load64_splat offset=${8 * entry} ${get(place)})`;
const addProduct = (total: string, a: string, b: string): string =>
  set(total, `(f64x2.add ${get(total)} (f64x2.mul ${a} ${b}))`);
const subtract = (place: string, entry: number, value: string): string =>
  `(v128.store offset=${8 * entry} ${get(place)} (f64x2.sub ${pair(place, entry)} ${value}))`;
const advance = (place: string, entries: number): string =>
  set(place, `(i32.add ${get(place)} (i32.const ${8 * entries}))`);

/** A function that runs `step` for every `stride` columns of its panel. */
function kernel(name: string, stride: number, text: { before?: string; step: string; after?: string }): string {
  return `
  (func (export "${name}") (param $target i32) (param $panel i32) (param $other i32) (param $columns i32)
    (local $upper v128) (local $lower v128) (local $factor v128) ${each(2 * TILE, (i) => `(local $sum${i} v128)`)}
    (if (i32.eqz (local.get $columns)) (then (return)))
    ${['target', 'panel', 'other'].map((place) => set(place, `(i32.shl ${get(place)} (i32.const 3))`)).join(' ')}
    ${text.before ?? ''}
    (loop $next
      ${text.step}
      ${advance('panel', TILE * stride)}
      (br_if $next (local.tee $columns (i32.sub (local.get $columns) (i32.const ${stride})))))
    ${text.after ?? ''})`;
}

/** Adds the column in `upper` and `lower`, times entry j of `other`, to column j of the sums. */
const accumulate = (j: number): string => `
  ${set('factor', twice('other', j))}
  ${addProduct(`sum${2 * j}`, get('upper'), get('factor'))}
  ${addProduct(`sum${2 * j + 1}`, get('lower'), get('factor'))}`;
const loadColumn = (j: number): string =>
  `${set('upper', pair('panel', TILE * j))} ${set('lower', pair('panel', TILE * j + 2))}`;

const SUBTRACT_TILE = kernel('subtractTile', 1, {
  step: `${loadColumn(0)} ${each(TILE, accumulate)} ${advance('other', TILE)}`,
  after: each(2 * TILE, (i) => subtract('target', 2 * i, get(`sum${i}`))),
});

const SUBTRACT_PRODUCT = kernel('subtractProduct', TILE, {
  step: `${each(TILE, (j) => loadColumn(j) + accumulate(j))} ${advance('other', TILE)}`,
  after: each(2 * TILE, (i) => subtract('target', 2 * (i % 2), get(`sum${i}`))),
});

/** One lane of sum0 beside the same lane of sum1 */
const lanes = (lane: number): string =>
  `(i8x16.shuffle ${each(16, (byte) => `${8 * lane + byte + (byte < 8 ? 0 : 8)}`)} ${get('sum0')} ${get('sum1')})`;
const timesColumn = (j: number): string => `
  ${set(`sum${j}`, `(f64x2.mul ${get('upper')} ${pair('panel', TILE * j)})`)}
  ${addProduct(`sum${j}`, get('lower'), pair('panel', TILE * j + 2))}`;

const SUBTRACT_TRANSPOSED = kernel('subtractTransposed', 2, {
  before: `${set('upper', pair('target', 0))} ${set('lower', pair('target', 2))}`,
  step: `${each(2, timesColumn)} ${subtract('other', 0, `(f64x2.add ${lanes(0)} ${lanes(1)})`)} ${advance('other', 2)}`,
});

let module: WebAssembly.Module | undefined;

/** The kernels, on a memory of their own that holds so many numbers. */
export function createKernels(entries: number): Kernels {
  const pages = Math.ceil(entries / PAGE_ENTRIES);
  if (pages > MOST_PAGES) {
    throw new RangeError(`the factorization needs ${Math.ceil(pages / 16)} MiB, and WebAssembly can address 4096 MiB`);
  }
  module ??= assembleModule(
    `(module (import "host" "memory" (memory 0)) ${SUBTRACT_TILE} ${SUBTRACT_PRODUCT} ${SUBTRACT_TRANSPOSED})`,
  );
  const memory = new WebAssembly.Memory({ initial: pages });
  const functions = new WebAssembly.Instance(module, { host: { memory } }).exports as unknown as Omit<Kernels, 'heap'>;
  return { ...functions, heap: new Float64Array(memory.buffer) };
}
