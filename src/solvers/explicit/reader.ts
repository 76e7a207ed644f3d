/**
 * Reads snapshots into the same tables again and again. New tables take the place of a sheet that someone has claimed, and
 * of the last good one, which must outlast an interval that fails.
 */
import type { Sheet } from '../../sheet/sheet.ts';
import { hasFault } from './faults.ts';
import type { Integrator } from './integrator.ts';
import { sheetOf, type Snapshot } from './snapshot.ts';

export interface SheetViews {
  /** The whole sheet, to keep. After the next interval only its shape is left, unless this has been called before. */
  sheet(): Sheet;
  /** The same for a look now. It claims nothing, so its velocities and its elements' state will not last. */
  glance(): Sheet;
}

export class Reader {
  private latest?: Snapshot;
  private readonly fates = new WeakMap<Snapshot, 'claimed' | 'overwritten'>();

  /** It writes over the watched records of the snapshot before. */
  async read(integrator: Integrator): Promise<Snapshot> {
    const { latest } = this;
    this.latest = await integrator.snapshot(
      latest && {
        snapshot: latest,
        yieldsSheet: (tallies) => !hasFault(tallies) && this.settle(latest, 'overwritten'),
      },
    );
    return this.latest;
  }

  /** @param snapshot the latest */
  viewsOf(integrator: Integrator, snapshot: Snapshot): SheetViews {
    const sheet = sheetOf(integrator.tables.sheet, snapshot, () => {
      if (this.fates.get(snapshot) === 'overwritten')
        throw new Error(`the state of step ${snapshot.step} was not kept`);
    });
    return {
      sheet: () => {
        this.settle(snapshot, 'claimed');
        return sheet;
      },
      glance: () => sheet,
    };
  }

  /** The first fate that a snapshot is given stays. Returns whether that is this one. */
  private settle(snapshot: Snapshot, fate: 'claimed' | 'overwritten'): boolean {
    if (!this.fates.has(snapshot)) this.fates.set(snapshot, fate);
    return this.fates.get(snapshot) === fate;
  }
}
