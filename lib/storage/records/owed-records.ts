import type { OwedTrigger } from '../owed-trigger';
import { keyOf, RecordMap } from './records';

/** The triggers that must outlive a restart. Their order is the order of writing. */
export class OwedRecords {
  readonly records = new RecordMap<OwedTrigger>();
  private readonly keys = new Map<OwedTrigger, string>();
  private lastSerial = 0;

  add(trigger: OwedTrigger): void {
    if (this.keys.has(trigger)) return;
    const key = keyOf('owed', ++this.lastSerial);
    this.keys.set(trigger, key);
    this.records.set(key, { card: trigger.card, tags: trigger.tags });
  }

  remove(trigger: OwedTrigger): void {
    const key = this.keys.get(trigger);
    if (key === undefined) return;
    this.keys.delete(trigger);
    this.records.set(key, null);
  }
}
