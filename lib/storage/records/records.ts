import type { Change } from '../database/database';

/** One kind of record: it follows what is in memory, and knows what of that is not on disk yet. */
export interface RecordSource {
  /** Whether a write is called for. */
  readonly hasChanges: boolean;
  /** What goes along with the next write. Records are made one at a time, and may be asked for twice. */
  changes(): Iterable<Change>;
  forgetChanges(): void;
  all(): Iterable<Change>;
}

/** For records that are few or small enough to keep in memory as they are saved. */
export class RecordMap<Saved extends object> implements RecordSource {
  private readonly records = new Map<string, Saved>();
  private readonly changed = new Set<string>();

  get hasChanges(): boolean {
    return this.changed.size > 0;
  }

  get(key: string): Saved | undefined {
    return this.records.get(key);
  }

  /** Null removes it. */
  set(key: string, record: Saved | null): void {
    const before = this.records.get(key) ?? null;
    if (before === record || (before && record && JSON.stringify(before) === JSON.stringify(record))) return;
    if (record) this.records.set(key, record);
    else this.records.delete(key);
    this.changed.add(key);
  }

  * changes(): Generator<Change> {
    for (const key of this.changed) yield [key, this.records.get(key) ?? null];
  }

  forgetChanges(): void {
    this.changed.clear();
  }

  all(): Iterable<[string, Saved]> {
    return this.records;
  }
}

/** The part of a key before the colon is the record's kind. JSON keeps what SQLite's text would cut off. */
export function keyOf(kind: string, ...parts: Array<string | number>): string {
  return `${kind}:${JSON.stringify(parts).slice(1, -1)}`;
}
