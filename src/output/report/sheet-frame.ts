/** From the grid that the VTU files hold to a frame of the 3D view. A field that is new there appears by its name. */
import type { Field as GridField, HexahedralGrid } from '../../formats/vtu.ts';
import { CLASSES } from '../../measures/forming-limit.ts';
import { wordsOf } from '../../formats/numbers.ts';
import type { Field, Frame } from './scene.ts';

/** The colours that press shops know, in shades that differ in lightness too. */
const CLASS_COLOURS: Readonly<Record<(typeof CLASSES)[number], string>> = {
  thickened: '#7b5ea7',
  wrinklingTendency: '#6bb5e8',
  safe: '#3d9f6e',
  marginal: '#f2c230',
  split: '#c4161c',
};

/** Without a forming limit curve no element can be called safe, and none marginal or split. */
export function formabilityClasses(cellFields: readonly GridField[]): NonNullable<Field['classes']> {
  const all = CLASSES.map((name) => ({ name: wordsOf(name), colour: CLASS_COLOURS[name] }));
  const hasLimit = cellFields.some(({ name }) => name === 'limitShare');
  return hasLimit ? all : [...all.slice(0, CLASSES.indexOf('safe')), { name: 'Not judged', colour: '#9aa4ae' }];
}

const BONDED_CLASSES = [
  { name: 'Not bonded', colour: CLASS_COLOURS.split },
  { name: 'Bonded', colour: CLASS_COLOURS.safe },
];

const VON_MISES = 'Von Mises stress';

type Style = Partial<Pick<Field, 'name' | 'unit' | 'isSigned'>> & { readonly factor?: number };

const STYLES: Readonly<Record<string, Style>> = {
  thinning: { unit: '%', factor: 100, isSigned: true },
  thickness: { unit: 'mm' },
  displacement: { unit: 'mm' },
  contactPressure: { unit: 'MPa' },
  compactionPressure: { unit: 'MPa' },
  wrinkleHeight: { unit: 'mm' },
  curvature: { unit: '1/mm' },
  slip: { name: 'Slip on the ply beneath', unit: 'mm' },
  temperature: { unit: '°C' },
  intimateContact: { name: 'Degree of intimate contact' },
  minorStrain: { isSigned: true },
  limitShare: { name: 'Share of the forming limit', unit: '%', factor: 100 },
};

const isDirection = ({ name, components }: GridField): boolean => components === 3 && /direction/i.test(name);

function listOf(length: number, valueAt: (index: number) => number): Float32Array {
  const list = new Float32Array(length);
  for (let i = 0; i < length; i++) list[i] = valueAt(i);
  return list;
}

/** The components of one item. */
type Item = (component: number) => number;

const vonMises = (s: Item): number =>
  Math.sqrt(
    ((s(0) - s(1)) ** 2 + (s(1) - s(2)) ** 2 + (s(2) - s(0)) ** 2) / 2 + 3 * (s(3) ** 2 + s(4) ** 2 + s(5) ** 2),
  );

/** The scalars that are shown of a field. Of tensors only the stress is; the others are a material's memory. */
function scalarsOf(name: string, components: number): (Style & { readonly of: (item: Item) => number })[] {
  const style = STYLES[name] ?? { unit: /angle/i.test(name) ? '°' : /stress/i.test(name) ? 'MPa' : '' };
  if (components === 1) return [{ ...style, of: (item) => item(0) }];
  if (components === 3) return [{ ...style, of: (item) => Math.sqrt(item(0) ** 2 + item(1) ** 2 + item(2) ** 2) }];
  if (name !== 'stress') return [];
  return [
    { name: VON_MISES, unit: 'MPa', of: vonMises },
    { name: 'Stress along material x', unit: 'MPa', isSigned: true, of: (item) => item(0) },
    { name: 'Stress along material y', unit: 'MPa', isSigned: true, of: (item) => item(1) },
  ];
}

/** The items `first`, `first + every`, ... of a field of the grid. */
interface Items {
  readonly field: GridField;
  readonly first: number;
  readonly every: number;
}

function fieldsOf(name: string, on: Field['on'], bottom: Items, top?: Items): Field[] {
  return scalarsOf(name, bottom.field.components).map(({ of, factor = 1, ...style }) => {
    const valuesOf = ({ field: { values, components }, first, every }: Items): Float32Array => {
      let start = 0;
      const item: Item = (k) => values[start + k] ?? NaN;
      return listOf(values.length / components / every, (i) => {
        start = (first + every * i) * components;
        return factor * of(item);
      });
    };
    return { name: wordsOf(name), unit: '', ...style, on, values: valuesOf(bottom), top: top && valuesOf(top) };
  });
}

/** `NAMEBottom` and `NAMETop` are one field with two faces. */
function elementFields(fields: readonly GridField[]): Field[] {
  const all = (field: GridField): Items => ({ field, first: 0, every: 1 });
  const named = (name: string): GridField | undefined => fields.find((field) => field.name === name);
  return fields.flatMap((field) => {
    const [, stem = '', face] = /^(.*)(Bottom|Top)$/.exec(field.name) ?? [];
    const [bottom, top] = [named(`${stem}Bottom`), named(`${stem}Top`)];
    if (!face || !bottom || !top) return fieldsOf(field.name, 'elements', all(field));
    return field === bottom ? fieldsOf(stem, 'elements', all(bottom), all(top)) : [];
  });
}

/** A composite is judged by its shear first, and von Mises' stress says nothing of it. */
function forNodePairs(fields: readonly Field[]): Field[] {
  const rank = ({ name }: Field): number => Number(name !== 'Shear angle');
  return fields.filter(({ name }) => name !== VON_MISES).sort((a, b) => rank(a) - rank(b));
}

export function sheetFrame({ nodes, cells, nodeFields, cellFields }: HexahedralGrid, label: string): Frame {
  const [count, elements] = [nodes.length / 6, cells.length / 8];
  const ofNodePairs = (bottomShare: number): Float32Array =>
    listOf(3 * count, (i) => {
      const bottom = 2 * i - (i % 3);
      return bottomShare * (nodes[bottom] ?? NaN) + 0.5 * (nodes[bottom + 3] ?? NaN);
    });
  const onPoints = nodeFields.flatMap((field) =>
    fieldsOf(field.name, 'points', { field, first: 0, every: 2 }, { field, first: 1, every: 2 }),
  );
  const classes: Readonly<Record<string, Field['classes']>> = {
    Formability: formabilityClasses(cellFields),
    Bonded: BONDED_CLASSES,
  };
  const onElements = elementFields(cellFields.filter((field) => !isDirection(field) && field.name !== 'ply')).map(
    (field) => (classes[field.name] ? { ...field, classes: classes[field.name] } : field),
  );
  const plies = Array.from(cellFields.find(({ name }) => name === 'ply')?.values ?? []);
  const fields = [...onElements, ...onPoints];
  const directions = cellFields.filter(isDirection).map(({ values }) => values);
  return {
    label,
    points: ofNodePairs(0.5),
    directors: ofNodePairs(-0.5),
    quads: listOf(4 * elements, (i) => (cells[2 * i - (i % 4)] ?? NaN) / 2),
    fields: directions.length > 0 ? forNodePairs(fields) : fields,
    directions,
    ...(plies.length > 0 && { plies: [...new Set(plies)].map((ply) => plies.indexOf(ply)) }),
  };
}
