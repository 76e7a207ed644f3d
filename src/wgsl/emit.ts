/** Writes a kernel as a WebAssembly module, in text form. */
import { HELPERS, Instructions, repeatsArguments } from './instructions.ts';
import { type Block, isConstant, type Join, type Kernel, LANES, type Node, operandsOf } from './ir.ts';
import type { Precision, Store, Structure } from './ir.ts';
import { DISCARD_ADDRESS } from './storage.ts';

/** A region of fewer operations than this costs less to run than to skip. */
const SMALLEST_SKIPPED = 24;

const LOADS = ['broadcast', 'load', 'gather', 'address'];

/** How a kernel imports its memory: 4 GiB at most, as pages of 64 KiB. */
export function memoryImport(shared: boolean): string {
  return `(import "host" "memory" (memory 1 65536 ${shared ? 'shared' : ''}))`;
}

/**
 * The module exports `kernel(first, end, bindings)`, which runs the invocations from `first` up to `end`, both
 * multiples of the lane count. `bindings` points at two words for each buffer: its address and its length.
 */
export function emit(kernel: Kernel, precision: Precision, shared: boolean): string {
  const writer = new Writer(kernel, precision);
  const [prologue, body] = [writer.block(kernel.prologue), writer.block(kernel.body)];
  return `(module ${memoryImport(shared)} ${HELPERS}
    (func (export "kernel") (param $first i32) (param $end i32) (param $bindings i32)
      ${[...writer.locals].map((node) => `(local $${node.id} ${node.operation === 'lane' ? 'i32' : 'v128'})`).join(' ')}
      ${prologue}
      (loop $group
        ${body}
        (local.set $first (i32.add (local.get $first) (i32.const ${LANES[precision]})))
        (br_if $group (i32.lt_u (local.get $first) (local.get $end))))))`;
}

class Writer {
  readonly locals = new Set<Node>();
  /** For each node, the block of each use. */
  private readonly uses = new Map<Node, (Block | undefined)[]>();
  private readonly instructions: Instructions;

  constructor(kernel: Kernel, precision: Precision) {
    this.instructions = new Instructions(precision);
    this.findUses(kernel.prologue);
    this.findUses(kernel.body);
  }

  block(block: Block): string {
    const lines = block.map((step) => {
      if (step.kind === 'store') return this.store(step);
      if (step.kind !== 'node') return step.kind === 'loop' ? this.loop(step) : this.region(step);
      // A value with one use nearby is written into that use: fewer locals make the module faster to compile.
      const [use, ...others] = this.uses.get(step) ?? [];
      const nests = use === block && others.length === 0 && !LOADS.includes(step.operation);
      return nests || isConstant(step) ? '' : this.set(step, this.read(step));
    });
    return lines.filter(Boolean).join('\n');
  }

  private findUses(block: Block): void {
    const use = (node: Node, where?: Block): void => {
      const known = this.uses.get(node) ?? [];
      known.push(where);
      this.uses.set(node, known);
    };
    for (const step of block) {
      const readsOnce =
        step.kind === 'node' ? !repeatsArguments(step) : step.kind === 'store' && step.lanes.length === 1;
      for (const operand of operandsOf(step)) use(operand, readsOnce ? block : undefined);
      if (step.kind === 'node' || step.kind === 'store') continue;
      for (const join of step.joins) [join.before, join.after].forEach((node) => use(node));
      this.findUses(step.body);
    }
  }

  private read(node: Node): string {
    if (this.locals.has(node)) return `(local.get $${node.id})`;
    const args = node.args.map((arg) => this.read(arg));
    return this.instructions.compute(node, args);
  }

  private set(node: Node, text: string): string {
    this.locals.add(node);
    return `(local.set $${node.id} ${text})`;
  }

  /** All values are read before any is assigned, since one join may feed another. */
  private join(joins: readonly Join[], side: 'before' | 'after'): string {
    const values = joins.map((join) => this.read(join[side]));
    return [...values, ...joins.map((join) => this.set(join.node, '')).reverse()].join(' ');
  }

  private region({ mask, body, joins }: Structure): string {
    const isSmall = body.length < SMALLEST_SKIPPED && body.every((step) => step.kind === 'node');
    const run = `${this.block(body)} ${this.join(joins, 'after')}`;
    return isSmall ? run : `(if (v128.any_true ${this.read(mask)}) (then ${run}) (else ${this.join(joins, 'before')}))`;
  }

  private loop({ mask, body, joins }: Structure): string {
    return `${this.join(joins, 'before')}
      (loop ${this.block(body)} (if (v128.any_true ${this.read(mask)}) (then ${this.join(joins, 'after')} (br 1))))`;
  }

  private store({ lanes, offset, value, mask }: Store): string {
    const { instructions } = this;
    const text = this.read(value);
    const [first, second] = lanes;
    if (first && !second) return instructions.storeAll(value, text, this.read(first), offset);
    // No branch: V8 would copy all the arithmetic behind the value into each arm.
    const stores = lanes.map((address, lane) => {
      const isOn = instructions.lane(this.read(mask), lane);
      const target = `(select ${this.read(address)} (i32.const ${DISCARD_ADDRESS}) ${isOn})`;
      return instructions.storeLane(value, text, isConstant(mask, 1) ? this.read(address) : target, offset, lane);
    });
    return stores.join(' ');
  }
}
