/** The mesh in an LS-DYNA deck: nodes, elements, parts with their thickness, and sets. */
import { at, range, sum } from '../../geometry/lists.ts';
import { add } from '../../geometry/vectors.ts';
import type { Card, Cards, Keyword } from './cards.ts';
import { readDeck } from './deck.ts';
import { isMoved, Moves, vectorAt } from './moves.ts';
import { type ElementKind, Sets } from './sets.ts';
import type { Mapping } from '../frames.ts';
import type { CellShape, MeshData, ReadFile, SourceFile } from '../mesh-data.ts';
import { type Cell, checkId, MeshDraft, register } from '../mesh-draft.ts';
import { type Place, refuse, OFFSET_NOTE } from '../places.ts';

export interface Part {
  readonly id: number;
  readonly cells: Cell[];
  title: string;
  /** The part's card in `*PART`, where the deck has one. */
  card?: Card;
  /** The further card of `*PART_CONTACT`. */
  contact?: Card;
}

interface SectionCard {
  readonly thickness: number;
  readonly cards: readonly [Card, Card];
}

const NODE_WIDTHS = [8, 16, 16, 16, 8, 8];
const EIGHTS = range(10).map(() => 8);
const SIXTEENS = range(5).map(() => 16);
const ELEMENT = {
  shell: /^ELEMENT_SHELL(?:_THICKNESS|_BETA|_MCID|_OFFSET|_DOF)*$/,
  solid: /^ELEMENT_SOLID(?:_ORTHO|_DOF|_TET4TOTET10)*$/,
  tshell: /^ELEMENT_TSHELL(?:_BETA)?$/,
  beam: /^ELEMENT_BEAM$/,
};
const PART = /^PART(?:_INERTIA|_REPOSITION|_CONTACT|_PRINT|_ATTACHMENT_NODES|_AVERAGED)*$/;
/** These make or move elements, so the mesh would be wrong without them. */
const UNSUPPORTED =
  /^(?:ELEMENT_(?:T?SHELL|SOLID|BLANKING)|PART_DUPLICATE|CONTROL_FORMING_(?:AUTOPOSITION|POSITION|BLANKMESH|TIPPING))/;

/** Corners without a thickness of their own have the first one's. */
function meanThickness(card: Card, corners: number): number {
  const mean = sum(range(corners).map((k) => card.real(k) || card.real(0))) / corners;
  return mean * (card.keyword.inclusion?.lengthFactor ?? 1) || NaN;
}

export class DynaModel {
  readonly draft = new MeshDraft();
  readonly elements: Readonly<Record<ElementKind, Map<number, Cell>>> = {
    shell: new Map(),
    solid: new Map(),
    tshell: new Map(),
    beam: new Map(),
  };
  readonly parts = new Map<number, Part>();
  readonly sections = new Map<string, SectionCard>();
  readonly sets = new Sets(this);
  /** The cards of the nodes that `*NODE` itself constrains. */
  readonly constrainedNodes: Card[] = [];
  /** By element number, the angle in degrees by which a shell turns its material. NaN where it names a system. */
  readonly materialAngles = new Map<number, number>();
  /** The keywords that are no part of the mesh. */
  readonly others: Keyword[] = [];

  constructor(file: SourceFile, read: ReadFile) {
    const keywords = readDeck(file, read, this.draft.notes);
    const moves = new Moves(keywords);
    const isMove = ({ name }: Keyword): boolean => name === 'PART_MOVE' || name === 'NODE_TRANSFORM';
    for (const keyword of keywords) if (!isMove(keyword) && !this.take(keyword, moves)) this.others.push(keyword);
    for (const keyword of keywords.filter(isMove)) this.move(keyword, moves);
    for (const { id, title, card, cells } of this.parts.values()) {
      const thickness = card ? (this.sections.get(card.label(1, 'other'))?.thickness ?? NaN) : NaN;
      for (const cell of cells) if (this.elements.shell.get(cell.id) === cell) cell.thickness ||= thickness;
      for (const name of cells.length > 0 ? [title, `part ${id}`].filter(Boolean) : [])
        this.draft.addToSet(name, card ?? at(cells, 0).place, { cells });
    }
    this.sets.publish();
  }

  private take(keyword: Keyword, moves: Moves): boolean {
    const { name } = keyword;
    const kind = (Object.keys(ELEMENT) as ElementKind[]).find((each) => ELEMENT[each].test(name));
    if (kind) this.addElements(keyword, kind);
    else if (/^NODE(?:_MERGE|_RIGID_SURFACE)?$/.test(name))
      this.addNodes(keyword, moves.ofInclusion(keyword.inclusion));
    else if (PART.test(name)) this.addParts(keyword);
    else if (/^SECTION_SHELL(?:_EFG|_THERMAL|_XFEM|_MISC|_TITLE)*$/.test(name)) this.addSections(keyword);
    else if (UNSUPPORTED.test(name))
      refuse(keyword, `*${name} is not supported. Save the model with plain nodes and elements, in their places.`);
    else return name.startsWith('DEFINE_TRANSFORMATION') || this.sets.define(keyword);
    return true;
  }

  private part(id: number): Part {
    const part = this.parts.get(id) ?? { id, title: '', cells: [] };
    this.parts.set(id, part);
    return part;
  }

  private addNodes(keyword: Keyword, placement: Mapping): void {
    if (keyword.has('MERGE')) this.draft.notes.add(keyword, 'The nodes of *NODE_MERGE are not merged');
    for (const card of keyword.cards().rest(NODE_WIDTHS)) {
      this.draft.addNode(checkId(card.id(0, 'node'), 'a node', card), placement(vectorAt(card, 1)), card);
      if (card.integer(4) !== 0 || card.integer(5) !== 0) this.constrainedNodes.push(card);
    }
  }

  private addElements(keyword: Keyword, kind: ElementKind): void {
    const cards = keyword.cards();
    for (const card of cards.rest(EIGHTS)) {
      // A solid may have its nodes on a line of their own.
      const [source, first] = kind === 'solid' && card.integer(2) === 0 ? [cards.next(EIGHTS), 0] : [card, 2];
      const given = range(kind === 'beam' ? 2 : 10 - first).map((k) =>
        checkId(source.id(first + k, 'node'), 'a node', card),
      );
      const [shape, nodes] = this.shapeOf(kind, given, card);
      const thickness = kind === 'shell' ? this.readShellOptions(cards, card, given) : NaN;
      if (kind !== 'shell')
        cards.skip((keyword.has('ORTHO') ? 2 : 0) + Number(keyword.has('DOF') || keyword.has('BETA')));
      const cell = this.draft.addCell(shape, card.id(0, 'element'), nodes, card.line, thickness);
      this.part(card.id(1, 'part')).cells.push(register(this.elements[kind], cell));
    }
  }

  private shapeOf(kind: ElementKind, given: readonly number[], card: Card): [CellShape, number[]] {
    const nodes = given.slice(0, given.findLastIndex((node) => node !== 0) + 1);
    const count = nodes.includes(0) ? NaN : nodes.length;
    if (kind === 'beam' && count === 2) return ['line', nodes];
    if (kind === 'shell' && (count === 3 || count === 4)) return [count === 3 ? 'tri3' : 'quad4', nodes];
    if (kind === 'shell' && count === 8 && nodes[2] !== nodes[3]) return ['quad8', nodes];
    if (kind === 'shell' && nodes.length > 4) {
      this.draft.notes.add(card, 'A shell with fewer than four nodes on its edges is taken by its corners');
      return ['quad4', [...nodes.slice(0, 3), nodes[3] || at(nodes, 2)]];
    }
    if (count === 8) return ['hex8', nodes];
    if (kind === 'solid' && (count === 4 || count === 10)) return [count === 4 ? 'tet4' : 'tet10', nodes];
    refuse(card, `element ${card.integer(0)} lacks nodes. Check the line's columns, and whether the file is cut off.`);
  }

  /** Gives the element's own thickness, or NaN. */
  private readShellOptions(cards: Cards, element: Card, nodes: readonly number[]): number {
    const { keyword } = element;
    const card = /THICKNESS|BETA|MCID/.test(keyword.name) ? cards.next(SIXTEENS) : undefined;
    const thickness = card ? meanThickness(card, nodes[3] && nodes[3] !== nodes[2] ? 4 : 3) : NaN;
    if (card?.real(4)) this.materialAngles.set(element.id(0, 'element'), keyword.has('MCID') ? NaN : card.real(4));
    if (keyword.has('THICKNESS') && nodes[4]) cards.skip(1);
    if (keyword.has('OFFSET') && cards.next(SIXTEENS).real(0) !== 0) this.draft.notes.add(keyword, OFFSET_NOTE);
    if (keyword.has('DOF')) cards.skip(1);
    return thickness;
  }

  private addParts(keyword: Keyword): void {
    for (const cards = keyword.cards(); !cards.isDone;) {
      const [title, card] = [cards.title(), cards.next()];
      if (card.integer(0) === 0) refuse(card, '*PART takes a line for its title and then one with its number. Add it.');
      const part = this.part(card.id(0, 'part'));
      if (part.card) refuse(card, `part ${part.id} is defined at ${part.card.where} too. Renumber one.`);
      Object.assign(part, { title, card });
      // Inertia in a system of its own takes one card more.
      if (keyword.has('INERTIA')) cards.skip(cards.next().integer(4) === 1 ? 3 : 2);
      if (keyword.has('REPOSITION')) cards.skip(1);
      if (keyword.has('CONTACT')) part.contact = cards.next();
      cards.skip(Number(keyword.has('PRINT')) + Number(keyword.has('ATTACHMENT')));
    }
  }

  private addSections(keyword: Keyword): void {
    for (const cards = keyword.cards(); !cards.isDone;) {
      cards.heading();
      const [first, second] = [cards.next(), cards.next()];
      const label = first.label(0, 'other');
      if (this.sections.has(label)) refuse(first, `section ${label} is defined twice. Renumber one.`);
      this.sections.set(label, { thickness: meanThickness(second, 4), cards: [first, second] });
      if (second.real(4) !== 0) this.draft.notes.add(second, OFFSET_NOTE);
      // A layered section lists an angle for each point through the thickness.
      if (first.integer(6) === 1) cards.skip(Math.ceil(Math.max(first.real(3) || 2, 0) / 8));
      cards.skip(Number(/EFG|THERMAL|XFEM|MISC/.test(keyword.name)));
      if (first.integer(1) > 100 && first.integer(1) <= 105)
        refuse(first, 'user-defined shells are not supported. Choose a built-in formulation.');
    }
  }

  nodesOfParts(ids: Iterable<number>, user: Place): Set<number> {
    const nodes = new Set<number>();
    for (const id of ids) {
      const { cells } = this.parts.get(id) ?? refuse(user, `part ${id} is not defined. Add or include it.`);
      this.draft.spend(cells.length, user);
      for (const cell of cells) for (const node of cell.nodes) nodes.add(node);
    }
    return nodes;
  }

  private move(keyword: Keyword, moves: Moves): void {
    if (isMoved(keyword)) refuse(keyword, `*${keyword.name} in a transformed file is not supported. Move it out.`);
    const isOfParts = keyword.name === 'PART_MOVE';
    for (const card of keyword.cards().rest(isOfParts ? NODE_WIDTHS : undefined)) {
      if (isOfParts && card.integer(4) !== 0)
        refuse(card, 'a move in a local system is not supported. Give it globally.');
      const parts = (): Iterable<number> =>
        card.integer(5) === 1 ? this.sets.ids('part', card.id(0, 'set'), card) : [card.id(0, 'part')];
      const nodes = isOfParts ? this.nodesOfParts(parts(), card) : this.sets.ids('node', card.id(1, 'set'), card);
      const shift = isOfParts ? vectorAt(card, 1) : undefined;
      const mapping: Mapping = shift ? (point) => add(point, shift) : moves.transformation(card.id(0, 'define'), card);
      this.draft.spend(nodes.size, card);
      for (const node of nodes) {
        const point = this.draft.points.get(node);
        if (point) this.draft.points.set(node, mapping(point));
      }
    }
  }
}

export function readDyna(file: SourceFile, read: ReadFile): MeshData {
  const { draft, others, constrainedNodes } = new DynaModel(file, read);
  for (const keyword of others) draft.besides.add(keyword, `*${keyword.name} is not used`);
  for (const card of constrainedNodes) draft.besides.add(card, 'The constraint on a *NODE card is not used');
  return draft.finish(file.name);
}
