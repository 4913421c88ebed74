import type { StartedEvent } from '../../queue/events';
import type { Message } from '../../queue/message';
import type { QueueManager } from '../../queue/queue-manager';

const RETRY_MS = 1000;
const PATIENCE_MS = 4000;

/** Starts a message again when Homey rejects its `message_processing`. It is the same attempt, and gets all of its time. */
export class RejectedStarts {
  /** When the present attempt was first rejected. */
  private readonly rejectedAt = new WeakMap<Message, number>();

  /** `onMissed` gets a message that has ended without reaching a Flow. */
  constructor(private readonly queues: QueueManager, private readonly onMissed: (message: Message) => void) {}

  tryAgain(start: StartedEvent, error: unknown): void {
    if (!this.isStillDue(start)) return;
    const { message, again } = start;
    const now = this.queues.clock.now();
    const rejectedAt = (again ? this.rejectedAt.get(message) : undefined) ?? now;
    this.rejectedAt.set(message, rejectedAt);
    if (now - rejectedAt >= PATIENCE_MS) {
      this.queues.fail(message, error);
    } else {
      this.queues.clock.after(RETRY_MS, () => {
        if (this.isStillDue(start)) this.queues.redeliver(message);
      });
    }
  }

  private isStillDue({ message, attempts }: StartedEvent): boolean {
    if (message.attempts !== attempts) return false;
    const { active } = message;
    if (!active) this.onMissed(message);
    return active?.retryAt === null;
  }
}
