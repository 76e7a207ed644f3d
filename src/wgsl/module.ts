/** A linked shader's global declarations, and what the names of types mean in it. */
import type {
  AbstractElem,
  ExpressionElem,
  FnElem,
  GlobalDeclarationElem,
  HasAttributes,
  TypeRefElem,
} from 'wesl/core';
import { located, refuse } from './errors.ts';
import { parseModule, type Shader } from './link.ts';
import { matrixType, type Scalar, scalarType, type Type, vectorType } from './types.ts';

type Declaration = Extract<GlobalDeclarationElem, { kind: 'alias' | 'const' | 'fn' | 'gvar' | 'struct' }>;

const SUFFIXES: Readonly<Record<string, Scalar>> = { f: 'f32', i: 'i32', u: 'u32' };

/** A name with its template arguments, as in `array<f32, 3>`. */
export function templated(elem: ExpressionElem): { name: string; params: readonly ExpressionElem[] } {
  if (elem.kind === 'type') return { name: elem.name.originalName, params: elem.templateParams ?? [] };
  return elem.kind === 'ref' ? { name: elem.ident.originalName, params: [] } : refuse('expected a name');
}

/** The arguments of the attribute `@name`, if the element has it. */
export function attribute(elem: HasAttributes, name: string): ExpressionElem[] | undefined {
  for (const { attribute: found } of elem.attributes ?? []) {
    if (found.kind === '@attribute' && found.name === name) return (found.params ?? []).map((p) => p.expression);
  }
  return undefined;
}

export class Module {
  readonly declarations = new Map<string, Declaration>();
  private readonly structs = new Map<string, Type>();

  constructor(private readonly shader: Shader) {
    for (const elem of parseModule('package::linked', shader.name, shader.code).moduleElem.decls) {
      if (elem.kind === 'const' || elem.kind === 'gvar') {
        this.declarations.set(elem.name.decl.ident.originalName, elem);
      } else if (elem.kind === 'alias' || elem.kind === 'fn' || elem.kind === 'struct') {
        this.declarations.set(elem.name.ident.originalName, elem);
      } else {
        this.at(elem, () => refuse(`${elem.kind} declarations are not supported`));
      }
    }
  }

  /** Runs `action`; a refusal inside it is reported at `elem`. */
  at<T>(elem: AbstractElem, action: () => T): T {
    return located(() => this.shader.locate('start' in elem ? elem.start : 0), action);
  }

  entryPoint(): FnElem {
    const entries = [...this.declarations.values()].filter((elem) => attribute(elem, 'compute'));
    const [entry] = entries;
    if (entry?.kind === 'fn' && entries.length === 1) return entry;
    const place = (): string => this.shader.locate(entry?.start ?? 0);
    return located(place, () => refuse('a shader needs exactly one @compute function'));
  }

  /**
   * The type that `elem` names, or undefined if it names none or leaves the item type to be inferred.
   * @param count evaluates the length of an array
   */
  findType(elem: ExpressionElem, count: (elem: ExpressionElem) => number): Type | undefined {
    const { name, params } = templated(elem);
    const resolve = (inner: ExpressionElem): Type => this.type(inner, count);
    const declared = this.declarations.get(name);
    if (declared?.kind === 'alias') return resolve(declared.typeRef);
    if (declared?.kind === 'struct') {
      const members = (): { name: string; type: Type }[] =>
        declared.members.map((member) => ({ name: member.name.name, type: resolve(member.typeRef) }));
      this.structs.set(name, this.structs.get(name) ?? { kind: 'struct', name, members: members() });
      return this.structs.get(name);
    }
    if (name === 'f32' || name === 'i32' || name === 'u32' || name === 'bool') return scalarType(name);
    const [item, length] = params;
    if (name === 'array') return item && length && { kind: 'array', item: resolve(item), length: count(length) };
    const [, size, columns, rows, suffix] = /^(?:vec([234])|mat([234])x([234]))([fiu]?)$/.exec(name) ?? [];
    if (suffix === undefined) return undefined;
    const given = item && resolve(item);
    const scalar = given?.kind === 'scalar' ? given.scalar : SUFFIXES[suffix];
    return scalar && (size ? vectorType(scalar, Number(size)) : matrixType(scalar, Number(columns), Number(rows)));
  }

  type(elem: TypeRefElem | ExpressionElem, count: (elem: ExpressionElem) => number): Type {
    return this.at(
      elem,
      () => this.findType(elem, count) ?? refuse(`the type ${templated(elem).name} is not supported`),
    );
  }
}
