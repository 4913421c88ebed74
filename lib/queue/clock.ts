/** Time as the engine sees it. `now` is in whole milliseconds and never jumps. */
export interface Clock {
  now(): number;
  /** Calls `callback` once after `ms`. The returned function cancels the call. */
  after(ms: number, callback: () => void): () => void;
}

export function toMs(seconds: number): number {
  return Math.round(seconds * 1000);
}

export function toSeconds(ms: number): number {
  return Math.round(ms) / 1000;
}

/** The clock on the wall, which does jump. Only quiet hours go by it. */
export interface Calendar {
  /** Milliseconds since 1970. */
  now(): number;
  /** The name of the time zone, which the user can change. */
  zone(): string;
  /** The milliseconds by which local time is ahead of UTC at that moment. */
  offsetAt(time: number): number;
}
