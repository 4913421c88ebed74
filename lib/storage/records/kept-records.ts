import type { Change } from '../database/database';

/** Small JSON values of one kind, which another part of the app keeps in the database. */
export interface Records {
  /** With what the previous process left, once storage has restored. The caller checks what it gets. */
  entries(): Array<[id: string, value: unknown]>;
  /** It is on disk when this returns. Otherwise this throws, and nothing has changed. */
  put(id: string, value: unknown): void;
  remove(id: string): void;
}

export interface KeptRecord {
  kind: string;
  id: string;
  value: unknown;
}

interface Writer {
  write(change: Change): void;
  checkSaved(): void;
}

function keyOf(kind: string, id: string): string {
  return `kept:${JSON.stringify([kind, id])}`;
}

/** The records of all kinds. Those of a kind that nobody asks for stay as they are. */
export class KeptRecords {
  private readonly byKey = new Map<string, KeptRecord>();

  constructor(private readonly writer: Writer) {}

  get isEmpty(): boolean {
    return this.byKey.size === 0;
  }

  all(): Iterable<Change> {
    return this.byKey;
  }

  restore(record: KeptRecord): void {
    this.byKey.set(keyOf(record.kind, record.id), record);
  }

  ofKind(kind: string): Records {
    return {
      entries: () => [...this.byKey.values()]
        .filter((record) => record.kind === kind)
        .map(({ id, value }) => [id, structuredClone(value)]),
      put: (id, value) => this.put({ kind, id, value: JSON.parse(JSON.stringify(value)) }),
      remove: (id) => {
        if (this.byKey.has(keyOf(kind, id))) this.set(keyOf(kind, id), null);
      },
    };
  }

  private put(record: KeptRecord): void {
    const key = keyOf(record.kind, record.id);
    const before = this.byKey.get(key) ?? null;
    try {
      this.set(key, record);
      this.writer.checkSaved();
    } catch (error) {
      this.set(key, before);
      throw error;
    }
  }

  private set(key: string, record: KeptRecord | null): void {
    if (record) this.byKey.set(key, record);
    else this.byKey.delete(key);
    this.writer.write([key, record]);
  }
}
