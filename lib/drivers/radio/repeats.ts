/** Longer than a node goes on repeating, shorter than its sequence number takes to come round again. */
const WINDOW_MS = 5000;

/** Recognises a frame that a node sent again because it missed the acknowledgement. */
export class Repeats {
  private readonly recent = new Map<string, { content: string; at: number }>();

  /** `key` holds the sequence number. Some firmware never changes that, so the content has to match too. */
  isRepeat(key: string, content: string): boolean {
    const now = performance.now();
    for (const [old, { at }] of this.recent) {
      if (now - at >= WINDOW_MS) this.recent.delete(old);
    }

    if (this.recent.get(key)?.content === content) return true;
    this.recent.set(key, { content, at: now });
    return false;
  }
}
