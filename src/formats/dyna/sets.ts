/** The sets of an LS-DYNA deck. One may name others, wherever they stand, so each is worked out on demand. */
import { range } from '../../geometry/lists.ts';
import type { Card, IdKind, Keyword } from './cards.ts';
import { LIMITS } from '../limits.ts';
import type { Cell, MeshDraft } from '../mesh-draft.ts';
import { checkLimit, type Place, refuse } from '../places.ts';

export type ElementKind = 'shell' | 'solid' | 'tshell' | 'beam';
export type SetKind = 'node' | 'part' | 'segment' | ElementKind;

const KINDS = 'NODE|PART|SEGMENT|SHELL|SOLID|TSHELL|BEAM';
const FORMS = 'GENERATE|GENERATE_INCREMENT|COLUMN|ADD|GENERAL';
const NAME = new RegExp(`^SET_(${KINDS})(?:_LIST)?(?:_(${FORMS}))?(?:_TITLE|_COLLECT)*$`);
const OPERATION = /^(?:ALL|D?(?:NODE|ELEM|PART|SET|SET_NODE))$/;

interface Definition {
  readonly keyword: Keyword;
  readonly form: string;
  readonly title: string;
  readonly cards: readonly Card[];
}

interface Members {
  readonly draft: MeshDraft;
  readonly elements: Readonly<Record<ElementKind, ReadonlyMap<number, Cell>>>;
  readonly parts: ReadonlyMap<number, { readonly cells: readonly Cell[] }>;
}

export class Sets {
  /** The sets that the deck defines, by names like `node set 3`. */
  private readonly definitions = new Map<string, { kind: SetKind; id: number; pieces: Definition[] }>();
  private readonly known = new Map<string, Set<number>>();

  constructor(private readonly model: Members) {}

  /** False if the keyword is no set of a kind that is read. */
  define(keyword: Keyword): boolean {
    const [, word, form = ''] = NAME.exec(keyword.name) ?? [];
    const kind = word?.toLowerCase() as SetKind | undefined;
    if (!kind || (kind === 'segment' && form !== '')) return false;
    const reader = keyword.cards();
    const [title, id, cards] = [reader.heading(), reader.next().id(0, 'set'), [...reader.rest()]];
    if (form === 'GENERAL' && !cards.every((card) => OPERATION.test(card.text(0).toUpperCase()))) return false;
    const set = this.definitions.get(`${kind} set ${id}`) ?? { kind, id, pieces: [] };
    if (set.pieces[0] && !keyword.has('COLLECT'))
      refuse(keyword, `${kind} set ${id} is defined at ${set.pieces[0].keyword.where} too. Renumber one.`);
    set.pieces.push({ keyword, form, title, cards });
    this.definitions.set(`${kind} set ${id}`, set);
    return true;
  }

  titleOf(name: string): string {
    return this.definitions.get(name)?.pieces[0]?.title ?? '';
  }

  /** The numbers in a set. For segments, those of their nodes. */
  ids(kind: SetKind, id: number, user: Place, depth = 0): ReadonlySet<number> {
    const name = `${kind} set ${id}`;
    checkLimit(depth, LIMITS.nesting, 'sets within each other, or in a circle,', user);
    const { pieces } =
      this.definitions.get(name) ?? refuse(user, `${name} is not defined, or not in a form that is read. List it out.`);
    const ids = this.known.get(name) ?? new Set<number>();
    for (const { form, cards } of this.known.has(name) ? [] : pieces)
      for (const card of cards) {
        const removes = form === 'GENERAL' && /^d/i.test(card.text(0));
        const named = this.namedBy(card, kind, form, depth + 1);
        this.model.draft.spend(named.length, card);
        for (const each of named) ids[removes ? 'delete' : 'add'](each);
      }
    this.known.set(name, ids);
    return ids;
  }

  private namedBy(card: Card, kind: SetKind, form: string, depth: number): number[] {
    const { draft, elements, parts } = this.model;
    const isOfNodes = kind === 'node' || kind === 'segment';
    const own: IdKind = isOfNodes ? 'node' : kind === 'part' ? 'part' : 'element';
    const used: ReadonlyMap<number, unknown> = isOfNodes ? draft.points : kind === 'part' ? parts : elements[kind];
    const listed = (of: IdKind, first = 0, end = 8): number[] =>
      range(end - first)
        .map((i) => card.id(first + i, of))
        .filter((id) => id !== 0);
    const between = (i: number, step: number): number[] =>
      card.integer(i) ? draft.usedInRange(used, [card.id(i, own), card.id(i + 1, own), step], card) : [];
    const inSets = (first: number): number[] =>
      listed('set', first).flatMap((id) => [...this.ids(kind, id, card, depth)]);
    if (form === '') return listed(own, 0, kind === 'segment' ? 4 : 8);
    if (form === 'COLUMN') return listed(own, 0, 1);
    if (form === 'GENERATE') return [0, 2, 4, 6].flatMap((i) => between(i, 1));
    if (form === 'GENERATE_INCREMENT') return between(0, card.integer(2) || 1);
    if (form === 'ADD') return inSets(0);
    const operation = card.text(0).toUpperCase();
    if (operation === 'ALL') return [...used.keys()];
    if (operation.includes('SET')) return inSets(1);
    if (!operation.endsWith('PART') || kind === 'part') return listed(own, 1);
    const cells = listed('part', 1).flatMap((id) => parts.get(id)?.cells ?? []);
    return isOfNodes
      ? cells.flatMap(({ nodes }) => nodes)
      : cells.filter((cell) => used.get(cell.id) === cell).map(({ id }) => id);
  }

  /** Puts each set into the mesh, under its title and under its number. */
  publish(): void {
    const { draft, elements, parts } = this.model;
    for (const [name, { kind, id, pieces }] of this.definitions)
      for (const { keyword, title } of pieces.slice(0, 1)) {
        const ids = [...this.ids(kind, id, keyword)];
        const cellsOf = (each: number, of: 'part' | ElementKind): readonly Cell[] | Cell => {
          const cells = of === 'part' ? parts.get(each)?.cells : elements[of].get(each);
          if (!cells) draft.notes.add(keyword, `A number in ${name} belongs to no ${of}`);
          return cells ?? [];
        };
        const members =
          kind === 'node' || kind === 'segment'
            ? { nodes: ids }
            : { cells: ids.flatMap((each) => cellsOf(each, kind)) };
        for (const each of title ? [title, name] : [name]) draft.addToSet(each, keyword, members);
      }
  }
}
