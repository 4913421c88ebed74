/**
 * How the engine knows a message. For one of this run it is the number in its id, which is smaller
 * and quicker to look up than text. For a restored one it is the whole id.
 */
export type Serial = number | string;

export class Ids {
  private last = 0;

  constructor(private readonly prefix: string) {}

  next(): Serial {
    return ++this.last;
  }

  toId(serial: Serial): string {
    return typeof serial === 'number' ? this.prefix + serial : serial;
  }

  toSerial(id: string): Serial {
    const number = Number(id.slice(this.prefix.length));
    return this.toId(number) === id ? number : id;
  }
}
