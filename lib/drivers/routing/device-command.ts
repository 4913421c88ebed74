import { fold } from '../../input/names';
import type { Clock } from '../../queue/clock';
import type { Message } from '../../queue/message';
import { merge, type Wish } from './wish';

/** Homey gives a capability listener 10 s, of which debouncing takes a part. */
const ANSWER_MS = 8000;

interface Caller {
  readonly wish: Wish;
  /** It was told that all is well before the outcome was known. */
  isAccepted: boolean;
  answer(failure: Error | null): void;
}

/** A command from its first wish to its end, with everyone who waits for it. */
export class DeviceCommand {
  /** What has yet to reach the device. */
  unsent: Wish = [];
  /** Its latest place in a queue. */
  message: Message | null = null;
  readonly callers: Caller[] = [];
  /** Newer wishes have left nothing of it. */
  isOverruled = false;
  markEnded!: () => void;
  readonly ended = new Promise<void>((resolve) => {
    this.markEnded = resolve;
  });

  get accepted(): Wish {
    return this.callers.filter(({ isAccepted }) => isAccepted).flatMap(({ wish }) => wish);
  }

  isIn(queue: string | null): boolean {
    return queue !== null && this.message?.queue.foldedName === fold(queue);
  }

  /** Adds a wish and gives its outcome. With `patience`, it resolves when that outcome takes too long. */
  join(wish: Wish, patience?: { clock: Clock; onAccepted(): void }): Promise<void> {
    this.unsent = merge(this.unsent, wish);
    return new Promise((resolve, reject) => {
      const caller: Caller = {
        wish,
        isAccepted: false,
        answer(failure) {
          cancelTimer?.();
          if (failure) reject(failure);
          else resolve();
        },
      };
      const cancelTimer = patience?.clock.after(ANSWER_MS, () => {
        caller.isAccepted = true;
        patience.onAccepted();
        resolve();
      });
      this.callers.push(caller);
    });
  }

  markSent(part: Wish): void {
    this.unsent = this.unsent.filter((setpoint) => !part.includes(setpoint));
  }
}
