import type { Active } from './active';

/** The processing messages of one queue, oldest first. They are linked, so that the end of one moves none of the others. */
export class ActiveLine {
  size = 0;
  oldest: Active | null = null;
  private newest: Active | null = null;

  toArray(): Active[] {
    const all: Active[] = [];
    for (let active = this.oldest; active; active = active.next) all.push(active);
    return all;
  }

  add(active: Active): void {
    this.link(this.newest, active);
    this.link(active, null);
    this.size++;
  }

  remove(active: Active): void {
    this.link(active.previous, active.next);
    active.previous = null;
    active.next = null;
    this.size--;
  }

  sortBy(valueOf: (active: Active) => number): void {
    for (const active of this.toArray().sort((a, b) => valueOf(a) - valueOf(b))) {
      this.remove(active);
      this.add(active);
    }
  }

  private link(previous: Active | null, next: Active | null): void {
    if (previous) previous.next = next;
    else this.oldest = next;
    if (next) next.previous = previous;
    else this.newest = previous;
  }
}
