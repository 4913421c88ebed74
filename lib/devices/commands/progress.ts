import type { Command } from './command';

/** The life of one command in its queue. */
export class Progress {
  /** False once it has ended, or a newer one has overruled it. */
  isWanted = true;
  /** The app stopped during an attempt, which may have arrived. */
  wasCutShort = false;
  /** Set while it holds up later commands to its device, and settles when it no longer does. */
  inTheWay: Promise<void> | null = null;
  /** Set when a later command has sent it ahead of its turn. Its turn then only reports how that went. */
  lastAttempt: Promise<void> | null = null;
  private settle = (): void => {};

  constructor(readonly command: Command) {}

  begin(): void {
    this.inTheWay ??= new Promise((resolve) => {
      this.settle = resolve;
    });
  }

  makeWay(): void {
    this.settle();
    this.inTheWay = null;
  }
}
