/** What the 3D view shows. A frame is written with plain lists, and kept with packed ones. */
import { at, sum } from '../../geometry/lists.ts';
import type { Vec3 } from '../../geometry/vectors.ts';
import { pack, type Packed } from './packing.ts';

type Plain = ArrayLike<number>;

const SHAPE_BITS = 17;
const FIELD_BITS = 13;
const DIRECTOR_BITS = 11;
const DIRECTION_BITS = 8;
/** Characters for all frames of a scene. With the tools and the viewer, the page then stays below 40 MB. */
const FRAMES_BUDGET = 28e6;

export interface Field<List = Plain> {
  /** As the reader sees it. Fields of the same name in several frames are one field. */
  readonly name: string;
  readonly unit: string;
  readonly on: 'elements' | 'points';
  readonly values: List;
  /** The values on the face that the directors point to, if it has its own. */
  readonly top?: List;
  /** Whether zero is neutral, and the two signs get two colours. */
  readonly isSigned?: boolean;
  /** If the values are numbers of classes, from 0. */
  readonly classes?: readonly { readonly name: string; readonly colour: string }[];
}

export interface Shape<List = Plain> {
  /** x, y, z of each point, in mm. */
  readonly points: List;
  /** Four points for each element, counterclockwise seen from above or outside. A triangle repeats its last. */
  readonly quads: List;
}

/** A place to point at: the centre of an element, or a position. */
export type Mark = { readonly label: string } & ({ readonly element: number } | { readonly position: Vec3 });

/** Each frame has its own mesh. */
export interface Frame<List = Plain> extends Shape<List> {
  readonly label: string;
  /** For a sheet, x, y, z at each point: its faces lie at point ± director. Without them it is a bare surface. */
  readonly directors?: List;
  /** The first one of the last frame is shown at first. */
  readonly fields: readonly Field<List>[];
  /** Drawn as lines on the elements: for each family, x, y, z for each element. */
  readonly directions?: readonly List[];
  /** The first element of each ply of a stack, from the bottom up. */
  readonly plies?: readonly number[];
  /** A second shape to compare with, such as that before springback. */
  readonly overlay?: Shape<List> & { readonly name: string };
  /** For each of the scene's tools, how far it has moved; null while it is out of the press. */
  readonly shifts?: readonly (Vec3 | null)[];
  readonly marks?: readonly Mark[];
}

export interface ToolShape extends Shape<Packed> {
  readonly name: string;
}

export interface Scene {
  /** Shown where several scenes stand side by side. */
  readonly name?: string;
  /** The coordinates (0 for x) that are zero on a plane of symmetry. The part is mirrored there; tools are not. */
  readonly mirrors: readonly number[];
  readonly frames: readonly Frame<Packed>[];
  readonly tools?: readonly ToolShape[];
  /** Such as drawbeads. One that names a tool's number moves with it. */
  readonly lines?: readonly { readonly name: string; readonly points: readonly Vec3[]; readonly tool?: number }[];
  /** A set-up opens at its first frame with the tools on; a result at its last, with them off. */
  readonly isSetUp?: boolean;
}

export const packShape = ({ points, quads }: Shape): Shape<Packed> => ({
  points: pack(points, 3, SHAPE_BITS),
  quads: pack(quads, 4),
});

export function packFrame(frame: Frame): Frame<Packed> {
  const { directors, fields, directions, overlay } = frame;
  return {
    ...frame,
    ...packShape(frame),
    directors: directors && pack(directors, 3, DIRECTOR_BITS),
    fields: fields.map((field) => {
      const packed = (values: Plain): Packed => pack(values, 1, field.classes ? undefined : FIELD_BITS);
      return { ...field, values: packed(field.values), top: field.top && packed(field.top) };
    }),
    directions: directions?.map((vectors) => pack(vectors, 3, DIRECTION_BITS)),
    overlay: overlay && { name: overlay.name, ...packShape(overlay) },
  };
}

function sizeOf({ points, quads, directors, fields, directions = [], overlay }: Frame<Packed>): number {
  const values = fields.flatMap((field) => [field.values, field.top]);
  const lists = [points, quads, directors, overlay?.points, overlay?.quads, ...directions, ...values];
  return sum(lists.map((list) => list?.data.length ?? 0));
}

/** The frames of a long series. When they outgrow a page it drops some, evenly, but never the latest. */
export class FrameStore<Item extends { readonly frame: Frame<Packed> }> {
  entries: { readonly item: Item; readonly number: number; isKey: boolean }[] = [];

  constructor(private readonly budget = FRAMES_BUDGET) {}

  get items(): Item[] {
    return this.entries.map(({ item }) => item);
  }

  add(item: Item): void {
    const { entries } = this;
    const number = (entries.at(-1)?.number ?? -1) + 1;
    entries.push({ item, number, isKey: number === 0 });
    while (entries.length > 1 && sum(entries.map((entry) => sizeOf(entry.item.frame))) > this.budget) {
      const losses = entries
        .slice(0, -1)
        .map(({ isKey }, i) => (isKey ? number : 0) + at(entries, i + 1).number - (entries[i - 1]?.number ?? -1));
      entries.splice(losses.indexOf(Math.min(...losses)), 1);
    }
  }

  /** Marks the latest frame as one to drop only when no others are left. */
  keepLatest(): void {
    const latest = this.entries.at(-1);
    if (latest) latest.isKey = true;
  }
}
