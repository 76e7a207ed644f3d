/** Which parts of a deck are tools and which are the blank, and what each tool is like. */
import type { Part } from '../formats/dyna/mesh.ts';
import { refuse } from '../formats/places.ts';
import { at, range, sum } from '../geometry/lists.ts';
import { boundsOf, cross, dot, length, mean, subtract } from '../geometry/vectors.ts';
import type { Blank } from './blank.ts';
import { AXES, axesOfCode, type Drive, type Fixing, type Target } from './conditions.ts';
import { type Contact, contactOf, isSameContact } from './contacts.ts';
import type { Deck } from './deck.ts';
import { kindOf, materialOf } from './materials.ts';

/** Parts that move as one. */
export interface Body {
  readonly parts: Part[];
  readonly nodes: ReadonlySet<number>;
  readonly isRigid: boolean;
}

export interface Tool extends Body {
  readonly name: string;
  readonly side: 'above' | 'below';
  readonly contact: Contact;
  readonly drives: readonly Drive[];
}

const hasSurface = ({ cells }: Part): boolean => cells.some(({ shape }) => shape !== 'line');

export const actsOn = ({ nodes, part }: Target, tool: Body): boolean =>
  part === undefined ? [...nodes].some((node) => tool.nodes.has(node)) : tool.parts.some(({ id }) => id === part);

/** By the number of each rigid part, that of the part which it is merged into. */
function leadersOf(deck: Deck): Map<number, number> {
  const leaders = new Map<number, number>();
  for (const keyword of deck.all(/^CONSTRAINED_RIGID_BODIES$/))
    for (const card of deck.carry(keyword).rest()) leaders.set(card.id(1, 'part'), card.id(0, 'part'));
  for (const [part, leader] of leaders)
    if (leaders.has(leader))
      refuse(deck, `part ${part} is merged into ${leader}, and that into another. Merge both into it.`);
  return leaders;
}

/** A tool is rigid, or has only nodes that are fixed or driven. The other parts with a surface are the blank. */
export function sortParts(deck: Deck, fixings: readonly Fixing[], motions: readonly Drive[]): [Part[], Body[]] {
  const { model } = deck;
  const fixed = range(3).map(
    (axis) => new Set(fixings.flatMap(({ along, nodes }) => (along.includes(axis) ? [...nodes] : []))),
  );
  const driven = new Set(motions.flatMap(({ nodes, part }) => (part === undefined ? [...nodes] : [])));
  const isHeld = (node: number): boolean => driven.has(node) || fixed.every((nodes) => nodes.has(node));
  const leaders = leadersOf(deck);
  const blank: Part[] = [];
  const groups = new Map<number, { parts: Part[]; isRigid: boolean }>();
  for (const part of [...model.parts.values()].filter(({ cells }) => cells.length > 0).sort((a, b) => a.id - b.id)) {
    const kind = kindOf(materialOf(deck, part));
    const isRigid = /^(?:RIGID|0?20)$/.test(kind);
    const leader = leaders.get(part.id) ?? part.id;
    if (isRigid || part.cells.every(({ nodes }) => nodes.every(isHeld)))
      groups.set(leader, { parts: [...(groups.get(leader)?.parts ?? []), part], isRigid });
    else if (hasSurface(part) && !/^(?:NULL|0*9)$/.test(kind)) blank.push(part);
    else deck.notes.add(part.card ?? deck, `Part ${part.id} is neither a tool nor a sheet, and is not carried over`);
  }
  if (blank.length === 0) refuse(deck, 'has no blank: every part is rigid, fixed or driven. Name a forming deck.');
  const bodies = [...groups.values()].map((group) => ({
    ...group,
    nodes: model.nodesOfParts(
      group.parts.map(({ id }) => id),
      deck,
    ),
  }));
  return [blank, bodies];
}

/** By where its surface lies over the blank. One that lies in the blank's own plane faces as its elements do. */
function sideOf(parts: readonly Part[], { placement, bounds, thickness }: Blank): Tool['side'] {
  const faces = parts
    .flatMap(({ cells }) => cells.filter(({ shape }) => shape !== 'line'))
    .map(({ nodes }) => {
      const points = nodes.map(placement.pointOf);
      const normal = cross(subtract(at(points, 1), at(points, 0)), subtract(at(points, 2), at(points, 0)));
      const { min, max } = boundsOf(points);
      const isOver = [0, 1].every((k) => at(max, k) > at(bounds.min, k) && at(min, k) < at(bounds.max, k));
      return { z: mean(points)[2], normal, area: length(normal), isOver };
    });
  const near = faces.some(({ isOver }) => isOver) ? faces.filter(({ isOver }) => isOver) : faces;
  const height = sum(near.map(({ z, area }) => z * area)) / sum(near.map(({ area }) => area));
  const facesDown = sum(near.map(({ normal }) => normal[2])) < 0;
  return (Math.abs(height) > 1e-3 * thickness ? height > 0 : facesDown) ? 'above' : 'below';
}

/** The title of a node set that is just this tool, or of its first part, if that makes a name. */
function nameOf({ model }: Deck, { parts, nodes }: Body, targets: readonly Target[], taken: readonly string[]): string {
  const whole = targets.filter(
    (target) => target.nodes.size === nodes.size && [...nodes].every((n) => target.nodes.has(n)),
  );
  const { id, title } = at(parts, 0);
  const titles = [...whole.map(({ set = '' }) => model.sets.titleOf(set)), title];
  const names = titles.map((each) =>
    each
      .replace(/[^A-Za-z\d_-]+/g, ' ')
      .trim()
      .slice(0, 40)
      .trim(),
  );
  return names.find((name) => /^(?!part \d+$)[A-Za-z]/.test(name) && !taken.includes(name)) ?? `part ${id}`;
}

/** Whether the deck keeps a tool from moving towards the blank or away from it. */
function isLocked(deck: Deck, tool: Body, { placement }: Blank, fixings: readonly Fixing[]): boolean {
  const isUpright = (axis: number): boolean => Math.abs(placement.turn(at(AXES, axis))[2]) > 0.5;
  const byMaterial = tool.parts.some((part) => {
    const cards = materialOf(deck, part).body();
    cards.skip(1);
    const card = cards.next();
    return tool.isRigid && card.real(0) === 1 && axesOfCode(card.integer(1)).some(isUpright);
  });
  return byMaterial || fixings.some((fixing) => fixing.along.some(isUpright) && actsOn(fixing, tool));
}

function checkDrives(deck: Deck, tool: Tool, blank: Blank, fixings: readonly Fixing[]): void {
  const place = at(tool.parts, 0).card ?? deck;
  const upright = tool.drives.find(({ direction }) => Math.abs(dot(blank.placement.turn(direction), [0, 0, 1])) > 1e-9);
  const locked = isLocked(deck, tool, blank, fixings);
  if (upright && locked) refuse(upright.card, `"${tool.name}" is driven along an axis in which it is fixed. Free it.`);
  if (!upright && !locked)
    deck.notes.add(place, `Nothing holds or drives "${tool.name}" in the deck; here it stays put`);
  if (tool.isRigid) {
    for (const part of tool.parts) deck.carry(materialOf(deck, part));
    return;
  }
  deck.notes.add(place, `"${tool.name}" is taken for a rigid tool, since all its nodes are fixed or driven`);
  for (const { card, nodes, kind } of tool.drives)
    if (kind !== 'force' && [...tool.nodes].some((node) => !nodes.has(node)))
      refuse(
        card,
        `this moves only some nodes of "${tool.name}". Drive them all with one set, or make the part rigid.`,
      );
}

export function importTools(
  deck: Deck,
  bodies: readonly Body[],
  blank: Blank,
  fixings: readonly Fixing[],
  drives: readonly Drive[],
): Tool[] {
  const tools: Tool[] = [];
  for (const group of bodies) {
    const touching = group.parts.flatMap((part) => {
      const contact = hasSurface(part) ? contactOf(deck, blank, part, group.isRigid) : undefined;
      if (!contact) deck.notes.add(part.card ?? deck, `Part ${part.id} has no contact with the blank, and is left out`);
      return contact ? [{ part, contact, side: sideOf([part], blank) }] : [];
    });
    const own = drives.filter((drive) => actsOn(drive, group));
    // Merged parts become tools of their own where they differ. These move alike, but cannot share a force.
    for (let left = touching; left.length > 0;) {
      const { contact, side } = at(left, 0);
      const alike = left.filter((each) => each.side === side && isSameContact(each.contact, contact));
      const force = own.find(({ kind }) => kind === 'force');
      if (force && alike.length < touching.length)
        refuse(force.card, 'this presses merged parts that differ in side, friction or thickness. Make them alike.');
      const made = { ...group, parts: alike.map(({ part }) => part) };
      const taken = tools.map(({ name }) => name);
      const tool = { ...made, name: nameOf(deck, made, [...fixings, ...own], taken), side, contact, drives: own };
      checkDrives(deck, { ...tool, parts: group.parts }, blank, fixings);
      tools.push(tool);
      left = left.filter((each) => !alike.includes(each));
    }
  }
  return tools;
}
