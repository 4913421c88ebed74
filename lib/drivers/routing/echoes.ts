/** How long a device may be silent after a command, or on its way, before what it reports is news again. */
const PATIENCE_MS = 5000;
/** Radios carry a level in steps of up to a hundredth. */
const ROUNDING = 0.011;
/** Only commands that are stored or never answered can pile up. */
const MOST_EXPECTED = 100;

/** What a command may make one capability report. */
export interface Echo {
  readonly capability: string;
  /** Absent for a side effect, whose outcome is unknown. */
  readonly target?: unknown;
  /** Every value between these numbers is on the way. */
  span: number[];
}

export interface Expected extends Echo {
  command: 'under_way' | 'delivered' | 'failed' | 'stored';
  until: number;
  /** What the device reported instead while the command was under way. It may have refused, and then says so again. */
  answer?: unknown;
}

function isWithin(span: number[], value: unknown): boolean {
  return value !== null && Number(value) >= Math.min(...span) - ROUNDING && Number(value) <= Math.max(...span) + ROUNDING;
}

function fits({ target, answer, span }: Expected, value: unknown): boolean {
  return value === target || value === answer || isWithin(span, value);
}

/** Tells the reports that follow from Homey's own commands from outside changes. It needs no timer. */
export class Echoes {
  /** Oldest first, which is the order in which a device answers. */
  private expected: Expected[] = [];
  /** Delivered numbers that were not reported yet. A blind may take minutes to say that it has arrived. */
  private readonly destinations = new Map<string, number>();

  constructor(private readonly now: () => number) {}

  expect(echoes: Echo[]): Expected[] {
    const added = echoes.map((echo): Expected => {
      // The device may first finish an earlier move, and set out from there.
      const starts = this.of(echo.capability).map(({ target }) => target).filter((target) => typeof target === 'number');
      return { ...echo, span: [...echo.span, ...starts], command: 'under_way', until: Infinity };
    });
    this.expected = [...this.expected, ...added].slice(-MOST_EXPECTED);
    return added;
  }

  answered(echoes: Expected[], command: 'delivered' | 'failed', durationMs: number): void {
    for (const echo of echoes) Object.assign(echo, { command, until: this.now() + durationMs + PATIENCE_MS });
  }

  /** The node may wake hours from now, so until then only the very target is an echo. */
  stored(echoes: Expected[]): void {
    for (const echo of echoes) Object.assign(echo, { command: 'stored', span: typeof echo.target === 'number' ? [echo.target] : [] });
  }

  headsFor(capability: string, value: unknown): void {
    if (typeof value === 'number') this.destinations.set(capability, value);
  }

  /** Once a command is given up, someone may well do by hand what it failed to do. */
  forgetFailed(): void {
    this.forget(this.expected.filter(({ command }) => command === 'failed'));
  }

  /** An outside change ends whatever earlier commands had set going. */
  interrupt(capability: string): void {
    this.destinations.delete(capability);
    this.forget(this.of(capability).filter(({ command }) => command !== 'under_way'));
  }

  /** Takes every reported value, in order. */
  isEcho(capability: string, value: unknown): boolean {
    const destination = this.destinations.get(capability);
    const hasArrived = destination !== undefined && isWithin([destination], value);
    if (hasArrived) this.destinations.delete(capability);

    const candidates = this.of(capability);
    const index = candidates.findIndex((candidate) => fits(candidate, value));
    const echo = candidates[index];
    if (!echo) {
      for (const candidate of candidates) {
        if (candidate.command === 'under_way') candidate.answer = value;
      }
      return hasArrived;
    }

    const isLast = value === echo.target || echo.command === 'stored';
    this.forget(candidates.slice(0, isLast ? index + 1 : index));
    if (typeof echo.target === 'number') {
      echo.span = [Number(value), echo.target];
      // It is still moving, and the later commands have their turn after this one.
      for (const candidate of candidates) candidate.until = Math.max(candidate.until, this.now() + PATIENCE_MS);
    }
    return true;
  }

  private of(capability: string): Expected[] {
    const now = this.now();
    this.expected = this.expected.filter(({ until }) => until >= now);
    return this.expected.filter((echo) => echo.capability === capability);
  }

  private forget(echoes: Expected[]): void {
    this.expected = this.expected.filter((echo) => !echoes.includes(echo));
  }
}
