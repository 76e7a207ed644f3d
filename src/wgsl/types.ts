/** WGSL's types. Every value is a flat list of scalars; a type says how they are grouped. */

export type Scalar = 'f32' | 'i32' | 'u32' | 'bool' | 'abstract-int' | 'abstract-float';

export interface Member {
  readonly name: string;
  readonly type: Type;
}

/** A vector is a list of scalars, a matrix a list of column vectors. */
export interface ListType {
  readonly kind: 'vector' | 'matrix' | 'array';
  readonly item: Type;
  readonly length: number;
}

export type Type =
  | { readonly kind: 'scalar'; readonly scalar: Scalar }
  | { readonly kind: 'struct'; readonly name: string; readonly members: readonly Member[] }
  | ListType;

export const scalarType = (scalar: Scalar): Type => ({ kind: 'scalar', scalar });

export const vectorType = (scalar: Scalar, length: number): ListType => ({
  kind: 'vector',
  item: scalarType(scalar),
  length,
});

export const matrixType = (scalar: Scalar, columns: number, rows: number): ListType => ({
  kind: 'matrix',
  item: vectorType(scalar, rows),
  length: columns,
});

export const isFloat = (scalar: Scalar): boolean => scalar === 'f32' || scalar === 'abstract-float';

export const isInteger = (scalar: Scalar): boolean => scalar !== 'bool' && !isFloat(scalar);

/** The scalars of a value of this type, in order. */
export function scalarsOf(type: Type): Scalar[] {
  if (type.kind === 'scalar') return [type.scalar];
  if (type.kind === 'struct') return type.members.flatMap((member) => scalarsOf(member.type));
  const item = scalarsOf(type.item);
  const scalars: Scalar[] = [];
  for (let i = 0; i < type.length; i++) scalars.push(...item);
  return scalars;
}

export function sizeOf(type: Type): number {
  if (type.kind === 'scalar') return 1;
  if (type.kind === 'struct') return type.members.reduce((sum, member) => sum + sizeOf(member.type), 0);
  return type.length * sizeOf(type.item);
}

/** The same shape with other scalars. Structs are left alone. */
export function mapScalars(type: Type, map: (scalar: Scalar) => Scalar): Type {
  if (type.kind === 'scalar') return scalarType(map(type.scalar));
  return type.kind === 'struct' ? type : { ...type, item: mapScalars(type.item, map) };
}

export function typeName(type: Type): string {
  switch (type.kind) {
    case 'scalar':
      return type.scalar;
    case 'struct':
      return type.name;
    case 'vector':
      return `vec${type.length}<${typeName(type.item)}>`;
    case 'matrix':
      return `mat${type.length}x${typeName(type.item).slice('vec'.length)}`;
    case 'array':
      return `array<${typeName(type.item)}, ${type.length}>`;
  }
}
