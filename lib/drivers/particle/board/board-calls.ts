import type { Clock } from '../../../queue/clock';
import { QueueManager } from '../../../queue/queue-manager';
import { ParticleError } from '../errors';

/** A board may publish once a second, and a call makes it publish. */
const GAP_SECONDS = 1;
/** A Flow card ends after 60 s. A call that is still waiting by now would run after its caller has given up. */
const PATIENCE_SECONDS = 30;

/** One line of calls for each board, in an engine of its own: no pattern, card or page can reach it. */
export class BoardCalls {
  private readonly queues: QueueManager;

  constructor(private readonly clock: Clock, onError: (error: unknown) => void) {
    this.queues = new QueueManager({ clock, onError });
    this.queues.config.setDefaults({ gap: GAP_SECONDS });
  }

  /** Runs `call` when the board is free, unless that takes more than `patience` seconds. */
  async run<T>(board: string, call: () => Promise<T>, patience = PATIENCE_SECONDS): Promise<T> {
    let result: T | undefined;
    const { message, ended } = this.queues.placeCommand(board, {
      text: '',
      async run() {
        result = await call();
      },
    });
    const cancelGivingUp = this.clock.after(patience * 1000, () => this.queues.dequeue(board, message.id));
    const ending = await ended;
    cancelGivingUp();
    if (ending.outcome === 'handled') return result as T;
    throw ending.outcome === 'failed' && ending.error ? ending.error : new ParticleError('too_busy');
  }
}
