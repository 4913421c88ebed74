/** How long a node may be silent on its way before the move counts as over. */
const PATIENCE_MS = 5000;

export interface Move {
  /** Without one, every value counts as an echo until the time is up. */
  target?: number;
  /** Where the move starts, if not at the last reported value. */
  from?: number;
  duration?: number;
}

/**
 * Tells the reports that follow from Homey's own command from outside changes. A fading lamp or a moving blind reports
 * values that nobody asked for, and a Flow that answered each with a new command would never stop.
 */
export class Echoes {
  private readonly moves = new Map<string, { target?: number; until: number }>();
  private readonly positions = new Map<string, number>();

  expect(capability: string, { target, from, duration = 0 }: Move): void {
    if (from !== undefined) this.positions.set(capability, from);
    this.moves.set(capability, { target, until: performance.now() + duration + PATIENCE_MS });
  }

  forget(capability: string): void {
    this.moves.delete(capability);
  }

  /** Takes every reported value, in order. */
  isEcho(capability: string, value: boolean | number | string): boolean {
    const position = Number(value);
    const previous = this.positions.get(capability) ?? position;
    this.positions.set(capability, position);

    const move = this.moves.get(capability);
    const now = performance.now();
    if (!move || now > move.until) return false;
    if (move.target === undefined) return true;

    const onTheWay = (position - previous) * (move.target - position) >= 0;
    if (!onTheWay || position === move.target) this.forget(capability);
    move.until = Math.max(move.until, now + PATIENCE_MS);
    return onTheWay;
  }
}
