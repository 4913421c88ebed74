import type { Message } from './message';
import type { RunTask } from './run-task';

/** A processing message, from its first start to its end. */
export class Active {
  /** The message's id, worked out once. */
  readonly id: string;
  readonly run: RunTask | null;
  readonly waitedMs: number;

  /** Null while an attempt is under way. */
  retryAt: number | null = null;
  isStuck = false;
  /** Its next start is the same attempt once more. */
  isRepeat = false;
  /** A newer message has its key, so another attempt would undo that one. */
  isOverruled = false;
  /** It has not started since the app did. */
  isRestored = false;
  previous: Active | null = null;
  next: Active | null = null;
  private due = Infinity;

  constructor(
    readonly message: Message,
    /** Of the latest attempt. */
    public startedAt: number,
    /** It passes every pause. */
    public isReleased: boolean,
  ) {
    const { task } = message.options;
    this.id = message.id;
    this.run = task?.kind === 'run' ? task : null;
    this.waitedMs = startedAt - message.placedAt;
  }

  /** When it is next due to end, to fail, to be called stuck or to be tried again. */
  get dueAt(): number {
    return this.due;
  }

  set dueAt(at: number) {
    const { queue } = this.message;
    this.due = at;
    if (at < queue.firstDueAt) queue.firstDueAt = at;
  }
}
