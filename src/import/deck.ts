/** A deck while it is imported: which of its keywords have been carried over, and what the user has to be told. */
import type { Card, Cards, Keyword } from '../formats/dyna/cards.ts';
import { DynaModel } from '../formats/dyna/mesh.ts';
import type { ReadFile, SourceFile } from '../formats/mesh-data.ts';
import { type Place, refuse, Notes } from '../formats/places.ts';

/** Output, settings of the other solver's numerics, and definitions, which do nothing by themselves. */
const HARMLESS = /^(?:DATABASE|INTERFACE_SPRINGBACK|HOURGLASS|DEFINE|MAT|SET|SECTION|CONTROL)/;
const EXCEPTIONS = /^(?:MAT_ADD|CONTROL_(?:IMPLICIT|THERMAL|FORMING|SOLUTION|ADAPT))/;

export class Deck implements Place {
  readonly model: DynaModel;
  readonly where: string;
  /** Assumptions, and departures from what the deck says. */
  readonly notes = new Notes();
  private readonly carried = new Set<Keyword>();

  constructor(file: SourceFile, read: ReadFile) {
    this.where = file.name;
    this.model = new DynaModel(file, read);
    this.model.draft.finish(file.name);
  }

  all(name: RegExp): Keyword[] {
    return this.model.others.filter((keyword) => name.test(keyword.name));
  }

  /** Its cards after the heading. The keyword then counts as carried over. */
  carry(keyword: Keyword): Cards {
    if (keyword.inclusion?.convertsUnits)
      refuse(
        keyword,
        `*${keyword.name} is in a file whose units are converted as it is included. Write it in the deck's.`,
      );
    this.carried.add(keyword);
    return keyword.body();
  }

  /** For a field that is given, but has no counterpart in a scenario. */
  noteDropped(card: Card, fields: Readonly<Record<string, boolean>>): void {
    for (const [field, isGiven] of Object.entries(fields))
      if (isGiven) this.notes.add(card, `${field} of *${card.keyword.name} is not carried over`);
  }

  /** Every keyword that is not in the scenario, each where it stands. */
  leftOut(): { keyword: string; place: string; matters: boolean }[] {
    return this.model.others
      .filter((keyword) => !this.carried.has(keyword))
      .map(({ name, where }) => ({
        keyword: `*${name}`,
        place: where,
        matters: !HARMLESS.test(name) || EXCEPTIONS.test(name),
      }));
  }
}
