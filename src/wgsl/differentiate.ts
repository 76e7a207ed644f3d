/**
 * Forward-mode differentiation. A shader marks its inputs with `seeded(value, direction)` and asks for
 * `derivativeOf(result)`; this pass rebuilds the kernel with a derivative beside each float in between.
 */
import { Builder } from './builder.ts';
import {
  type Arithmetic,
  type Block,
  isConstant,
  type Join,
  type Kernel,
  type Node,
  type Precision,
  type Structure,
} from './ir.ts';

/** Those that the builder cannot simplify, and that are copied as they are. */
const PLAIN = ['constant', 'invocation', 'address', 'lane', 'broadcast', 'load', 'gather'];

export function differentiate(kernel: Kernel, precision: Precision): Kernel {
  const pass = new Differentiation(new Builder(precision));
  pass.block(kernel.prologue);
  pass.block(kernel.body);
  return pass.builder.kernel;
}

class Differentiation {
  private readonly values = new Map<Node, Node>();
  private readonly slopes = new Map<Node, Node>();

  constructor(readonly builder: Builder) {}

  block(block: Block): void {
    for (const step of block) {
      if (step.kind === 'node') {
        this.node(step);
      } else if (step.kind === 'store') {
        const lanes = step.lanes.map((lane) => this.value(lane));
        this.builder.append({ ...step, lanes, value: this.value(step.value), mask: this.value(step.mask) });
      } else {
        this.structure(step);
      }
    }
  }

  private value(node: Node): Node {
    const value = this.values.get(node);
    if (!value) throw new Error(`${node.operation} is used before it is defined`);
    return value;
  }

  /** Zero for what depends on no seed. The builder then folds away all that it is multiplied with. */
  private slope(node: Node): Node {
    return this.slopes.get(node) ?? this.builder.constant('f32', 0);
  }

  private node(node: Node): void {
    const { builder } = this;
    const { operation, type } = node;
    const args = node.args.map((arg) => this.value(arg));
    const [first, second] = args;
    const [source] = node.args;
    if (PLAIN.includes(operation) || !first || !source) {
      // The tag keeps loads apart that a store lies between.
      this.values.set(
        node,
        builder.node(operation, type, args, node.value, node.spread, isConstant(node) ? 0 : node.id),
      );
    } else if (operation === 'seeded' && second) {
      this.values.set(node, first);
      this.slopes.set(node, second);
    } else if (operation === 'derivativeOf') {
      this.values.set(node, this.slope(source));
    } else if (operation === 'convert') {
      this.values.set(node, builder.convert(first, type));
    } else {
      const value = builder.apply(operation as Arithmetic, first, ...args.slice(1));
      this.values.set(node, value);
      if (type === 'f32') this.slopes.set(node, this.rule(node, value));
    }
  }

  private rule({ operation, args }: Node, result: Node): Node {
    const { builder } = this;
    const zero = builder.constant('f32', 0);
    const [a = zero, b = zero] = args.map((arg) => this.value(arg));
    const [da = zero, db = zero, dc = zero] = args.map((arg) => this.slope(arg));
    const times = (x: Node, y: Node): Node => builder.apply('mul', x, y);
    switch (operation) {
      case 'add':
      case 'sub':
        return builder.apply(operation, da, db);
      case 'neg':
        return builder.apply('neg', da);
      case 'mul':
        return builder.apply('add', times(da, b), times(a, db));
      case 'div':
        return builder.apply('div', builder.apply('sub', da, times(result, db)), b);
      case 'sqrt':
        // A constant under the root may be zero.
        return builder.apply(
          'div',
          da,
          builder.apply('max', builder.apply('add', result, result), builder.constant('f32', 1e-30)),
        );
      case 'abs':
        return builder.apply('select', builder.apply('lt', a, zero), builder.apply('neg', da), da);
      case 'min':
        return builder.apply('select', builder.apply('lt', a, b), da, db);
      case 'max':
        return builder.apply('select', builder.apply('lt', b, a), da, db);
      case 'select':
        return builder.apply('select', a, db, dc);
      default:
        // Roundings, and the exponents inside exp and log, are constant between their jumps.
        return zero;
    }
  }

  private structure({ kind, mask, body, joins }: Structure): void {
    const { builder } = this;
    const starts = joins.map(({ node, before }) => ({ node, value: this.value(before), slope: this.slope(before) }));
    for (const { node } of starts) {
      this.values.set(node, builder.joined(node.type));
      if (node.type === 'f32') this.slopes.set(node, builder.joined('f32'));
    }
    const rebuilt = builder.nested(() => this.block(body));
    const doubled = starts.flatMap(({ node, value, slope }, i): Join[] => {
      const after = joins[i]?.after ?? node;
      const own = { node: this.value(node), before: value, after: this.value(after) };
      return node.type === 'f32' ? [own, { node: this.slope(node), before: slope, after: this.slope(after) }] : [own];
    });
    builder.append({ kind, mask: this.value(mask), body: rebuilt, joins: doubled });
  }
}
