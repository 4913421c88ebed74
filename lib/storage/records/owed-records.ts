import type { Change } from '../database/database';
import type { OwedTrigger } from '../owed-trigger';
import type { RecordSource } from './records';

function recordOf({ card, tags }: OwedTrigger, serial: number): Change {
  return [`owed:${serial}`, { card, tags }];
}

/** The triggers that must outlive a restart. Their order is the order of writing. */
export class OwedRecords implements RecordSource {
  private readonly serials = new Map<OwedTrigger, number>();
  private lastSerial = 0;
  private added: OwedTrigger[] = [];
  private removed: number[] = [];

  get hasChanges(): boolean {
    return this.added.length > 0 || this.removed.length > 0;
  }

  add(trigger: OwedTrigger): void {
    this.serials.set(trigger, ++this.lastSerial);
    this.added.push(trigger);
  }

  remove(trigger: OwedTrigger): void {
    const serial = this.serials.get(trigger);
    if (serial === undefined) return;
    this.serials.delete(trigger);
    this.removed.push(serial);
  }

  * changes(): Generator<Change> {
    for (const serial of this.removed) yield [`owed:${serial}`, null];
    for (const trigger of this.added) {
      const serial = this.serials.get(trigger);
      if (serial !== undefined) yield recordOf(trigger, serial);
    }
  }

  forgetChanges(): void {
    this.added = [];
    this.removed = [];
  }

  * all(): Generator<Change> {
    for (const [trigger, serial] of this.serials) yield recordOf(trigger, serial);
  }
}
