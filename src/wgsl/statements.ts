/** Lowers statements and inlines calls. */
import type { AssignElem, BinaryOperator, ConstElem, ExpressionElem, FnElem, ForElem, LetElem } from 'wesl/core';
import type { LoopElem, Statement, VarElem, WhileElem } from 'wesl/core';
import type { Builder } from './builder.ts';
import { refuse } from './errors.ts';
import { Expressions, type Scope } from './expressions.ts';
import { Flow } from './flow.ts';
import { isConstant } from './ir.ts';
import { type Module, templated } from './module.ts';
import { binary, listOf } from './operators.ts';
import { immutable, type Place, read, variable } from './places.ts';
import { coerce, concrete, construct, partOf, scalarValue, type Value } from './values.ts';

/** A loop without jumps is unrolled while its condition is a constant, up to this many times. */
const UNROLL_LIMIT = 64;

const innerScope = (outer: Scope): Scope => ({ names: new Map(), outer });

function jumps(statement: Statement | undefined): boolean {
  switch (statement?.kind) {
    case 'break':
    case 'continue':
    case 'return':
      return true;
    case 'block':
      return statement.body.some(jumps);
    case 'if':
      return jumps(statement.body) || jumps(statement.else);
    case 'for':
    case 'while':
    case 'loop':
      return jumps(statement.body);
    default:
      return false;
  }
}

export class Statements {
  readonly expressions: Expressions;
  private readonly flow: Flow;
  private readonly calls: { readonly fn: FnElem; readonly result: Place | undefined }[] = [];

  constructor(
    private readonly module: Module,
    private readonly builder: Builder,
  ) {
    this.flow = new Flow(builder);
    this.expressions = new Expressions(module, builder, this.flow, (fn, args, scope) => this.call(fn, args, scope));
  }

  /** Lowers the entry point. Dispatches have one dimension, and its index is the only input. */
  entryPoint(fn: FnElem): void {
    const zero = scalarValue(this.builder.constant('u32', 0));
    const id = listOf('vector', [scalarValue(this.builder.node('invocation', 'u32', [], 0, 'aligned')), zero, zero]);
    const args = fn.params.map((param) => {
      const input = param.attributes?.[0]?.attribute;
      if (input?.kind === '@builtin' && input.param.name === 'global_invocation_id') return immutable(id);
      return this.module.at(param, () => refuse('global_invocation_id is the only supported input'));
    });
    this.inline(fn, args);
  }

  private call(fn: FnElem, args: readonly ExpressionElem[], scope: Scope): Value | undefined {
    const name = fn.name.ident.originalName;
    if (args.length !== fn.params.length) refuse(`${name} takes ${fn.params.length} arguments, not ${args.length}`);
    if (this.calls.some((call) => call.fn === fn)) refuse(`${name} calls itself`);
    const places = args.map((arg, i) => {
      const type = fn.params[i]?.name.typeRef ?? refuse('a parameter needs a type');
      if (templated(type).name === 'ptr') {
        const takesAddress = arg.kind === 'unary-expression' && arg.operator.value === '&';
        return this.expressions.place(takesAddress ? arg.expression : arg, scope);
      }
      return immutable(coerce(this.builder, this.expressions.value(arg, scope), this.expressions.type(type)));
    });
    return this.inline(fn, places);
  }

  private inline(fn: FnElem, args: readonly Place[]): Value | undefined {
    const names = new Map(args.map((arg, i) => [fn.params[i]?.name.decl.ident.originalName ?? '', arg]));
    const result =
      fn.returnType && variable(this.flow, construct(this.builder, this.expressions.type(fn.returnType), []));
    this.calls.push({ fn, result });
    this.flow.within(this.builder.constant('bool', 1), () => this.sequence(fn.body.body, { names }));
    this.calls.pop();
    return result && read(result);
  }

  private sequence(statements: readonly Statement[], scope: Scope): void {
    const entered = this.flow.active;
    for (const [i, statement] of statements.entries()) {
      this.module.at(statement, () => this.statement(statement, scope));
      // Once some lanes have jumped away, the rest may have no lane left to run for.
      if (this.flow.active !== entered) return this.flow.guarded(() => this.sequence(statements.slice(i + 1), scope));
    }
  }

  private statement(elem: Statement, scope: Scope): void {
    const { expressions, flow } = this;
    switch (elem.kind) {
      case 'block':
        return this.sequence(elem.body, innerScope(scope));
      case 'const':
      case 'let':
      case 'var':
        return this.declare(elem, scope);
      case 'assign':
        return this.assign(elem, scope);
      case 'increment':
      case 'decrement': {
        const place = expressions.place(elem.target, scope);
        const one = scalarValue(this.builder.constant('abstract-int', 1));
        return this.write(place, binary(this.builder, elem.kind === 'increment' ? '+' : '-', read(place), one));
      }
      case 'call':
        return void expressions.call(elem.call, scope);
      case 'if':
        return flow.branch(
          expressions.condition(elem.condition, scope),
          () => this.statement(elem.body, scope),
          () => elem.else && this.statement(elem.else, scope),
        );
      case 'for':
      case 'while':
      case 'loop':
        return this.loop(elem, innerScope(scope));
      case 'return': {
        const result = this.calls.at(-1)?.result;
        if (result) this.write(result, expressions.value(elem.value ?? refuse('return needs a value here'), scope));
        return flow.leave('return');
      }
      case 'break':
      case 'continue':
        return flow.leave(elem.kind);
      case 'empty':
        return;
      default:
        refuse(`${elem.kind} statements are not supported`);
    }
  }

  private declare({ kind, name, init }: ConstElem | LetElem | VarElem, scope: Scope): void {
    const type = name.typeRef && this.expressions.type(name.typeRef, scope);
    const given = init ? this.expressions.value(init, scope) : construct(this.builder, type ?? refuse('no type'), []);
    const value = type ? coerce(this.builder, given, type) : kind === 'const' ? given : concrete(this.builder, given);
    scope.names.set(name.decl.ident.originalName, kind === 'var' ? variable(this.flow, value) : immutable(value));
  }

  private assign({ lhs, op, rhs }: AssignElem, scope: Scope): void {
    const place = lhs.kind === 'phony' ? undefined : this.expressions.place(lhs, scope);
    const old = place && op.value !== '=' ? read(place) : undefined;
    const value = this.expressions.value(rhs, scope);
    const operator = op.value.slice(0, -1) as BinaryOperator['value'];
    if (place) this.write(place, old ? binary(this.builder, operator, old, value) : value);
  }

  private write(place: Place, value: Value): void {
    const converted = coerce(this.builder, value, place.type);
    place.slots.forEach((slot, i) => slot.write(partOf(converted, i), this.flow.active));
  }

  private loop(elem: ForElem | WhileElem | LoopElem, scope: Scope): void {
    if (elem.kind === 'for' && elem.init) this.statement(elem.init, scope);
    if (elem.kind === 'loop' && elem.continuing) refuse('continuing blocks are not supported; use a for loop');
    const test = elem.kind === 'loop' ? undefined : elem.condition;
    const body = (): void => this.statement(elem.body, scope);
    const update = (): void => {
      if (elem.kind === 'for' && elem.update) this.statement(elem.update, scope);
    };
    const iterate = (): void => {
      for (const buffer of this.expressions.buffers.values()) buffer.forgetLoads();
      if (!test) return body();
      this.flow.branch(this.expressions.condition(test, scope), body, () => this.flow.leave('break'));
    };
    for (let count = 0; test && !jumps(elem.body); count++) {
      const goesOn = this.expressions.condition(test, scope);
      if (isConstant(goesOn, 0)) return;
      if (!isConstant(goesOn) || count === UNROLL_LIMIT) {
        // The test has been made for this round, and it may have side effects: run the round before looping.
        const rest = (): void => {
          body();
          update();
          this.flow.loop(iterate, update);
        };
        return this.flow.branch(goesOn, rest, () => undefined);
      }
      body();
      update();
    }
    this.flow.loop(iterate, update);
  }
}
