import { type Fields, readObject } from '../input/objects';

function readList(value: unknown): readonly unknown[] {
  if (!Array.isArray(value)) throw new Error('Not a list');
  return value;
}

/** Reads saved data piece by piece, so that a bad piece does not take the good ones with it. */
export class Salvage {
  readonly rejected: Array<{ entry: unknown; error: string }> = [];

  /** Gives what `read` gives, or notes the entry as unreadable. */
  attempt<Result>(entry: unknown, read: () => Result): Result | undefined {
    try {
      return read();
    } catch (error) {
      this.rejected.push({ entry, error: error instanceof Error ? error.message : String(error) });
      return undefined;
    }
  }

  /** An object that may be left out. */
  fields(name: string, value: unknown): Fields {
    return this.attempt({ [name]: value }, () => readObject(value ?? {}, name)) ?? {};
  }

  /** A list that may be left out. */
  list(name: string, value: unknown): readonly unknown[] {
    return this.attempt({ [name]: value }, () => readList(value ?? [])) ?? [];
  }
}
