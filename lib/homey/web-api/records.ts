import type { Fields } from '../../input/objects';

const [QUOTE, BACKSLASH, OPEN_OBJECT, CLOSE_OBJECT, OPEN_ARRAY, CLOSE_ARRAY] = Buffer.from('"\\{}[]');

export function isRecord(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Null for anything but a JSON object. The parser's own error is dropped, because it quotes the text, passwords and all. */
export function parseRecord(pieces: readonly Buffer[]): Fields | null {
  try {
    const value: unknown = JSON.parse(Buffer.concat(pieces).toString());
    return isRecord(value) ? value : null;
  } catch {
    return null;
  }
}

/** Cuts a JSON array or object into the objects that it holds. No byte of a longer UTF-8 character looks like a bracket. */
export class RecordSplitter {
  private depth = 0;
  private isInText = false;
  private isEscaped = false;
  private hasEnded = false;
  private isDamaged = false;
  /** Of the record that has begun. */
  private pieces: Buffer[] | null = null;

  constructor(private readonly visit: (record: Fields) => void) {}

  /** Whether all that was written is one whole list. */
  get isComplete(): boolean {
    return this.hasEnded && this.depth === 0 && !this.isDamaged;
  }

  write(chunk: Buffer): void {
    let start = 0;
    for (let index = 0; index < chunk.length; index++) {
      const byte = chunk[index];
      if (this.isInText) {
        this.isInText = this.isEscaped || byte !== QUOTE;
        this.isEscaped = !this.isEscaped && byte === BACKSLASH;
      } else if (byte === QUOTE) {
        this.isInText = true;
      } else if (byte === OPEN_OBJECT || byte === OPEN_ARRAY) {
        if (++this.depth === 2 && byte === OPEN_OBJECT) [this.pieces, start] = [[], index];
      } else if (byte === CLOSE_OBJECT || byte === CLOSE_ARRAY) {
        if (--this.depth === 1 && this.pieces) this.end([...this.pieces, chunk.subarray(start, index + 1)]);
        this.hasEnded = this.depth === 0;
      }
    }
    this.pieces?.push(chunk.subarray(start));
  }

  private end(pieces: Buffer[]): void {
    this.pieces = null;
    const record = parseRecord(pieces);
    if (record) this.visit(record);
    else this.isDamaged = true;
  }
}
