import { keyOf, RecordMap } from './records';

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
  save(): void;
  checkSaved(): void;
}

/** The records of all kinds. Those of a kind that nobody asks for stay as they are. */
export class KeptRecords {
  readonly records = new RecordMap<KeptRecord>();

  constructor(private readonly writer: Writer) {}

  restore(record: KeptRecord): void {
    this.records.set(keyOf('kept', record.kind, record.id), record);
  }

  ofKind(kind: string): Records {
    return {
      entries: () => [...this.records.all()]
        .filter(([, record]) => record.kind === kind)
        .map(([, { id, value }]) => [id, structuredClone(value)]),
      put: (id, value) => this.put({ kind, id, value: JSON.parse(JSON.stringify(value)) }),
      remove: (id) => this.save(keyOf('kept', kind, id), null),
    };
  }

  private put(record: KeptRecord): void {
    const key = keyOf('kept', record.kind, record.id);
    const before = this.records.get(key) ?? null;
    try {
      this.save(key, record);
      this.writer.checkSaved();
    } catch (error) {
      this.save(key, before);
      throw error;
    }
  }

  private save(key: string, record: KeptRecord | null): void {
    this.records.set(key, record);
    this.writer.save();
  }
}
