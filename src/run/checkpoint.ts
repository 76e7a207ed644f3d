/** The file that lets a run go on: all that it remembers, to the last bit, and what it was a run of. */
import { z } from 'zod';
import { checksumOf, type Lists, type ListSource, numbersOf, readArchive, writeArchive } from '../formats/archive.ts';
import { InputError } from '../formats/input-error.ts';
import type { SourceFile } from '../formats/mesh-data.ts';
import { at, range } from '../geometry/lists.ts';
import { PackedList } from '../geometry/packed-list.ts';
import { packSheet, unpackSheet } from '../sheet/packed-sheet.ts';
import type { Sheet } from '../sheet/sheet.ts';
import { type Plan, present } from './plan.ts';

const KIND = 'checkpoint';
const FORMAT = 1;
/** Shorter lists stay in the description. */
const LONG_LIST = 64;

const header = z.object({ inputs: z.record(z.string(), z.number()), memory: z.unknown() });

/** What JSON cannot hold stands in it as an object with one of these keys. */
type Special =
  | { $number: string }
  | { $map: unknown[] }
  | { $list: string; width?: number }
  | { $typed: string }
  | { $sheet: unknown; lists: string }
  | { $firstMesh: true };

const isSheet = (value: object): value is Sheet => 'mesh' in value && 'blocks' in value && 'positions' in value;
const isNumbers = (value: unknown): value is number[] =>
  Array.isArray(value) && value.every((item) => typeof item === 'number');

function flatten(memory: unknown, blank?: Sheet): { description: unknown; lists: Lists } {
  const lists: Record<string, ListSource> = {};
  let count = 0;
  const keep = (values: ListSource): string => {
    lists[String(count)] = values;
    return String(count++);
  };
  const special = (value: object): Special | undefined => {
    if (value === blank?.mesh) return { $firstMesh: true };
    if (value instanceof PackedList) return { $list: keep(value.data), width: value.packing.width };
    if (value instanceof Map) return { $map: [...value].map(plain) };
    if (value instanceof Float32Array || value instanceof Float64Array) return { $typed: keep(value) };
    if (blank && isSheet(value)) {
      const [packed, prefix] = [packSheet(value, blank), `${count++}/`];
      for (const [name, list] of Object.entries(packed.lists)) lists[prefix + name] = list;
      return { $sheet: packed.description, lists: prefix };
    }
    if (!Array.isArray(value) || value.length < LONG_LIST) return undefined;
    if (isNumbers(value)) return { $list: keep(value) };
    const width = isNumbers(value[0]) ? value[0].length : 0;
    const isTable = width > 0 && value.every((row) => isNumbers(row) && row.length === width);
    return isTable ? { $list: keep((value as number[][]).flat()), width } : undefined;
  };
  const plain = (value: unknown): unknown => {
    if (typeof value === 'number' && !Number.isFinite(value)) return { $number: String(value) };
    if (typeof value === 'function') return { $typed: keep(value as ListSource) };
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return special(value) ?? value.map(plain);
    return special(value) ?? Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, plain(inner)]));
  };
  return { description: plain(memory), lists };
}

function unflatten(description: unknown, lists: Lists, sheet?: Sheet): unknown {
  const special = (value: Special): unknown => {
    if ('$number' in value) return Number(value.$number);
    if ('$firstMesh' in value) return present(sheet).mesh;
    if ('$map' in value) return new Map(value.$map.map(whole) as [unknown, unknown][]);
    if ('$typed' in value) return Float64Array.from(numbersOf(lists[value.$typed]));
    if ('$list' in value) {
      const [values, { width }] = [Array.from(numbersOf(lists[value.$list])), value];
      return width ? range(values.length / width).map((i) => values.slice(i * width, (i + 1) * width)) : values;
    }
    const own = Object.entries(lists).flatMap(([name, list]) =>
      name.startsWith(value.lists) ? [[name.slice(value.lists.length), list] as const] : [],
    );
    const blank = present(sheet);
    const { sheet: stored } = unpackSheet({ description: value.$sheet, lists: Object.fromEntries(own) }, blank);
    return stored.mesh.descent ? stored : { ...stored, mesh: blank.mesh };
  };
  const whole = (value: unknown): unknown => {
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return value.map(whole);
    if (Object.keys(value)[0]?.startsWith('$')) return special(value as Special);
    return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, whole(inner)]));
  };
  return whole(description);
}

/** A checksum of each part of the input. It takes what the user wrote, since a later release may have more defaults. */
function inputsOf({ scenario, setup, structure }: Plan): Record<string, number> {
  const ofText = (value: unknown): number => checksumOf(new TextEncoder().encode(JSON.stringify(value)));
  // In f32, since another machine may round the last digits of an f64 differently.
  const ofNumbers = (values: ArrayLike<number>): number =>
    checksumOf(new Uint8Array(new Float32Array(values.length).map((_, i) => Math.round(at(values, i) * 1e4)).buffer));
  const written = { 'the scenario or its --set values': ofText(scenario.document.given) };
  if (!setup) {
    const { surface, layUp, thicknesses } = present(structure);
    const materials = layUp?.layers.map(({ substance: { constants, density, metal } }) => [
      constants,
      density,
      metal?.parameters,
      metal?.curve,
    ]);
    const shape = [
      ...surface.points.flatMap((point) => point),
      ...surface.cells.flatMap(({ nodes }) => nodes),
      ...thicknesses(),
    ];
    return {
      ...written,
      'a material': ofText([scenario.material, materials]),
      "the structure's mesh": ofNumbers(shape),
    };
  }
  const { sheet, start, tools } = setup;
  const { blank, tools: given } = setup.scenario.data;
  const regions = Object.keys(blank.regions).map((name) => setup.scenario.forRegion(name).material);
  const files = Object.values(given).flatMap((tool, i) => ('file' in tool ? [at(tools, i)] : []));
  return {
    ...written,
    'a material': ofText([scenario.material, regions]),
    'the blank': ofNumbers(sheet.mesh.points.data),
    "a tool's file": ofNumbers(files.flatMap(({ surface }) => surface.vertices.flat())),
    'the sheet that it starts from': ofNumbers(
      start.file ? start.sheet.positions.flatMap(({ position }) => position) : [],
    ),
  };
}

/**
 * Gives the file in pieces, which must be taken before the run goes on.
 * @param memory plain data, in which maps, lists of floats and sheets may stand too. A packed list comes back as an
 * array of arrays, and a function as the list that it gives.
 */
export function writeCheckpoint(plan: Plan, memory: unknown): Iterable<Uint8Array> {
  const { description, lists } = flatten(memory, plan.setup?.sheet);
  return writeArchive({
    kind: KIND,
    format: FORMAT,
    description: { inputs: inputsOf(plan), memory: description },
    lists,
  });
}

/** @throws InputError if the file is damaged, or of another scenario */
export function readCheckpoint(plan: Plan, file: SourceFile): unknown {
  const { description, lists } = readArchive(file, KIND, FORMAT);
  const { inputs, memory } = header.parse(description);
  const changed = Object.entries(inputsOf(plan)).find(([part, checksum]) => inputs[part] !== checksum);
  if (changed) {
    throw new InputError(
      `${plan.scenario.file}: ${changed[0]} has changed since ${file.name} was written. ` +
        'Undo the change, or run without --resume to start anew.',
    );
  }
  return unflatten(memory, lists, plan.setup?.sheet);
}
