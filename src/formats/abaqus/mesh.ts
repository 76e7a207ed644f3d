/** The mesh in an Abaqus or CalculiX input file, flat or as an assembly of instances. */
import { add, subtract, toVec3 } from '../../geometry/vectors.ts';
import { fieldsOf, type Keyword, readKeywords } from './keywords.ts';
import { integersOf, realsOf, Space, type SpaceSet } from './space.ts';
import { DeckFiles, type Line, realIn } from '../deck-lines.ts';
import { direction, type Mapping, rotation, UNMOVED } from '../frames.ts';
import type { MeshData, ReadFile, SourceFile } from '../mesh-data.ts';
import { type Cell, MeshDraft } from '../mesh-draft.ts';
import { refuse, CUT_OFF_NOTE } from '../places.ts';
import { quoted } from '../words.ts';

const ACTIONS = new Map<
  string,
  'setSystem' | 'addNodes' | 'generateNodes' | 'fillNodes' | 'addElements' | 'generateElements'
>([
  ['SYSTEM', 'setSystem'],
  ['NODE', 'addNodes'],
  ['NGEN', 'generateNodes'],
  ['NFILL', 'fillNodes'],
  ['ELEMENT', 'addElements'],
  ['ELGEN', 'generateElements'],
]);
const SECTION = /^(?:SHELL|SHELLGENERAL|MEMBRANE|SOLID)SECTION$/;
const STRUCTURE = /^(?:NSET|ELSET|NODALTHICKNESS|(?:END)?(?:PART|INSTANCE|ASSEMBLY))$/;
/** These make or move nodes, so the mesh would be wrong without them. */
const UNSUPPORTED = /^(?:NCOPY|NMAP|ELCOPY|IMPORT|IMPERFECTION|SYMMETRICMODELGENERATION|PARAMETERSHAPEVARIATION)$/;

interface Model {
  readonly draft: MeshDraft;
  /** The instances of parts, by their names in lower case. */
  readonly instances: Map<string, { readonly name: string; readonly line: Line; readonly space: Space }>;
}

/** Nodes or elements. */
interface Kind<T> {
  readonly option: 'NSET' | 'ELSET';
  readonly numbered: (space: Space) => ReadonlyMap<number, T>;
  readonly sets: (space: Space) => Map<string, SpaceSet<T>>;
}

const NODES: Kind<number> = { option: 'NSET', numbered: ({ nodes }) => nodes, sets: ({ nodeSets }) => nodeSets };
const ELEMENTS: Kind<Cell> = {
  option: 'ELSET',
  numbered: ({ elements }) => elements,
  sets: ({ elementSets }) => elementSets,
};

/** What a field names: a number or a set, either of which may follow the name of an instance and a point. */
function membersOf<T>(field: string, kind: Kind<T>, home: Space, model: Model, line: Line): Iterable<T> {
  const [, prefix = '', rest = ''] = /^(?:assembly\.)?([^.]*)\.(.+)$/i.exec(field) ?? [];
  const inner = kind.sets(home).has(field.toLowerCase()) ? undefined : model.instances.get(prefix.toLowerCase());
  const [space, name] = inner ? [inner.space, rest] : [home, field];
  if (/^\d+$/.test(name)) {
    const member = kind.numbered(space).get(Number(name));
    if (member === undefined)
      model.draft.notes.add(line, `A number here is that of no ${kind === NODES ? 'node' : 'element'} that was read`);
    return member === undefined ? [] : [member];
  }
  const set = kind.sets(space).get(name.toLowerCase());
  if (!set) refuse(line, `${quoted(field)} is neither a number nor a set that is defined before. Correct it.`);
  model.draft.spend(set.members.size, line);
  return set.members;
}

function addSet<T>(keyword: Keyword, kind: Kind<T>, space: Space, model: Model): void {
  const { options } = keyword;
  const set =
    space.setFor(kind.sets(space), keyword, kind.option) ??
    refuse(keyword.line, `the set has no name. Add ${kind.option}=NAME.`);
  const instance = options.get('INSTANCE');
  const home =
    instance === undefined
      ? space
      : (model.instances.get(instance.toLowerCase())?.space ??
        refuse(keyword.line, `${quoted(instance)} is not an instance. Correct the name.`));
  for (const line of keyword.data) {
    const [first = 0, last = first, step] = options.has('GENERATE') ? integersOf(line) : [];
    const fields = options.has('GENERATE')
      ? model.draft.usedInRange(kind.numbered(home), [first, last, step || 1], line).map(String)
      : fieldsOf(line).filter(Boolean);
    for (const field of fields) for (const member of membersOf(field, kind, home, model, line)) set.add(member);
  }
}

function setNodalThicknesses({ options, data, line: head }: Keyword, space: Space, model: Model): void {
  if (options.has('GENERATE')) return model.draft.notes.add(head, 'Generated nodal thicknesses are not read');
  for (const line of data) {
    const [nodes = '', value = ''] = fieldsOf(line);
    const thickness = realIn(line, value);
    for (const node of membersOf(nodes, NODES, space, model, line)) space.nodalThicknesses.set(node, thickness);
  }
}

/** A set may name nodes that follow it, and a section a set that follows it. */
function readSpace(keywords: readonly Keyword[], space: Space, model: Model): void {
  const lastFill = keywords.findLastIndex(({ name }) => name === 'NFILL');
  const isEarly = ({ name }: Keyword, i: number): boolean => ACTIONS.has(name) || (name === 'NSET' && i < lastFill);
  for (const keyword of [...keywords.filter(isEarly), ...keywords.filter((each, i) => !isEarly(each, i))]) {
    const { name, options, line } = keyword;
    const action = ACTIONS.get(name);
    model.draft.spend(10 + keyword.data.length, line);
    if (action) space[action](keyword);
    else if (name === 'ELSET') addSet(keyword, ELEMENTS, space, model);
    else if (name === 'NSET') addSet(keyword, NODES, space, model);
    const elements = name === 'NSET' ? options.get('ELSET') : undefined;
    if (elements === undefined) continue;
    const set = space.setFor(space.nodeSets, keyword, 'NSET');
    for (const cell of membersOf(elements, ELEMENTS, space, model, line)) for (const node of cell.nodes) set?.add(node);
  }
  for (const keyword of keywords) if (keyword.name === 'NODALTHICKNESS') setNodalThicknesses(keyword, space, model);
  for (const keyword of keywords) if (SECTION.test(keyword.name)) space.setThickness(keyword);
}

/** A translation, and then a rotation about the axis from one point to another. */
function placementOf({ data, line }: Keyword): Mapping {
  const rows = data.map(realsOf);
  const [shift = [], turn = [], more] = (rows[0]?.length ?? 0) > 3 ? [[], ...rows] : rows;
  if (more || (turn.length !== 0 && turn.length !== 7))
    refuse(line, 'an instance takes a line of three numbers and one of seven. Check the commas and decimal points.');
  const [from, to, angle] = [toVec3(turn), toVec3(turn.slice(3)), turn[6]];
  const turned = angle ? rotation(from, direction(subtract(to, from), line), angle) : UNMOVED;
  return (point) => turned(add(point, toVec3(shift)));
}

interface Block {
  readonly head: Keyword;
  readonly body: Keyword[];
}

/** Parts and instances with their keywords, and the keywords outside them. */
function blocksOf(keywords: readonly Keyword[]): { blocks: Block[]; outside: Keyword[] } {
  const blocks: Block[] = [];
  const outside: Keyword[] = [];
  const open: Keyword[] = [];
  for (const keyword of keywords) {
    const { name, line, shown } = keyword;
    if (/^(?:PART|INSTANCE|ASSEMBLY|STEP)$/.test(name)) open.push(keyword);
    else if (/^END(?:PART|INSTANCE|ASSEMBLY|STEP)$/.test(name) && `END${open.pop()?.name}` !== name)
      refuse(line, `${shown} closes nothing of its kind. Check the lines before it.`);
    if (name === 'PART' || name === 'INSTANCE') blocks.push({ head: keyword, body: [] });
    else (/^(?:PART|INSTANCE)$/.test(open.at(-1)?.name ?? '') ? blocks.at(-1)?.body : outside)?.push(keyword);
  }
  const [left] = open;
  if (left) refuse(left.line, `${left.shown} is never closed. Check whether the file is cut off.`);
  return { blocks, outside };
}

/** Without an assembly, each part stands where it is. */
function addInstances(blocks: readonly Block[], model: Model): void {
  const nameOf = ({ head }: Block): string =>
    head.options.get('NAME') || refuse(head.line, `${head.shown} has no name. Add NAME=.`);
  const parts = new Map(
    blocks.filter(({ head }) => head.name === 'PART').map((part) => [nameOf(part).toLowerCase(), part]),
  );
  const instances = blocks.filter(({ head }) => head.name === 'INSTANCE');
  const unplaced = new Set(instances.length > 0 ? parts.values() : []);
  for (const block of instances.length > 0 ? instances : blocks) {
    const [name, { head, body }] = [nameOf(block), block];
    const part =
      head.name === 'PART'
        ? undefined
        : (parts.get(head.options.get('PART')?.toLowerCase() ?? '') ??
          refuse(head.line, `the part of instance ${quoted(name)} is not defined in this file. Add or include it.`));
    if (model.instances.has(name.toLowerCase())) refuse(head.line, `${quoted(name)} is defined twice. Rename one.`);
    const space = new Space(model.draft, model.instances.size + 1, part && placementOf(head));
    readSpace([...(part?.body ?? []), ...body], space, model);
    model.instances.set(name.toLowerCase(), { name, line: head.line, space });
    if (part) unplaced.delete(part);
  }
  for (const part of unplaced) model.draft.notes.add(part.head.line, `Part ${quoted(nameOf(part))} has no instance`);
}

/** A set of an instance is called `INSTANCE.SET`, and `SET` too if nothing else has that name. */
function publishSets({ draft, instances }: Model, top: Space): void {
  const owners = new Map<string, number>([...instances.keys()].map((name) => [name, 1]));
  for (const space of [top, ...[...instances.values()].map((instance) => instance.space)])
    for (const name of new Set([...space.nodeSets.keys(), ...space.elementSets.keys()]))
      owners.set(name, (owners.get(name) ?? 0) + 1);
  const publish = (space: Space, namesOf: (name: string) => string[]): void => {
    for (const { name, line, members } of space.nodeSets.values())
      for (const each of namesOf(name)) draft.addToSet(each, line, { nodes: members });
    for (const { name, line, members } of space.elementSets.values())
      for (const each of namesOf(name)) draft.addToSet(each, line, { cells: members });
  };
  publish(top, (name) => [name]);
  for (const { name: instance, line, space } of instances.values()) {
    // A set of the assembly often bears the name of its instance, and must not grow by the rest of it.
    const isTaken = top.nodeSets.has(instance.toLowerCase()) || top.elementSets.has(instance.toLowerCase());
    draft.addToSet(isTaken ? `instance ${instance}` : instance, line, { cells: space.elements.values() });
    publish(space, (name) => [...(owners.get(name.toLowerCase()) === 1 ? [name] : []), `${instance}.${name}`]);
  }
}

export function readAbaqus(file: SourceFile, read: ReadFile): MeshData {
  const isWanted = (name: string): boolean => ACTIONS.has(name) || SECTION.test(name) || STRUCTURE.test(name);
  const keywords = readKeywords(new DeckFiles(file, read), isWanted);
  const draft = new MeshDraft();
  for (const { name, shown, line } of keywords)
    if (UNSUPPORTED.test(name)) refuse(line, `${shown} is not supported. Export the mesh with every node written out.`);
    else if (!isWanted(name) && name !== 'ENDSTEP') draft.besides.add(line, `${shown} is not used`);
  const { blocks, outside } = blocksOf(keywords);
  const model: Model = { draft, instances: new Map() };
  addInstances(blocks, model);
  const top = new Space(draft, 0);
  readSpace(outside, top, model);
  publishSets(model, top);
  // The format has no mark for its end.
  const last = keywords.at(-1);
  const line = last && isWanted(last.name) ? last.data.at(-1) : undefined;
  if (line?.isEnded === false) draft.notes.add(line, CUT_OFF_NOTE);
  else if (
    line &&
    last?.name === 'ELEMENT' &&
    new Set(draft.cells.flatMap(({ nodes }) => nodes)).size < draft.points.size
  )
    draft.notes.add(line, 'The elements end here and leave nodes unused: the file may be cut off');
  return draft.finish(file.name);
}
