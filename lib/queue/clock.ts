/** Time as the engine sees it. `now` is in milliseconds and never jumps. */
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
