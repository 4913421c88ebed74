import type { Active } from './active';
import type { Context } from './context';
import { isCommand } from './kinds';
import type { Message } from './message';
import type { QueueConfig } from './queue-config';

export type Pause = 'paused' | 'timed_pause' | 'quiet_hours';

/** Nothing tells of a jump of the wall clock, so a queue that depends on it looks this often. */
const LOOK_AT_WALL_CLOCK_MS = 60_000;

/** The three things that keep a queue's messages back, and who passes which. The end of one ends no other. */
export class Pauses {
  /** The end of the timed pause. */
  until = -Infinity;

  constructor(private readonly context: Context, private readonly config: QueueConfig) {}

  /** What keeps this message back, unless it is released. */
  holding(message: Message): Pause | null {
    const { paused } = this.config;
    return paused === 'name' || (paused && !isCommand(message.kind)) ? 'paused' : this.holdingByTime(message);
  }

  /** A message that has started goes on trying through a plain pause, unless a restart has cut it short. */
  holdingRetry({ message, isReleased, isRestored }: Active): Pause | null {
    if (isReleased) return null;
    return isRestored || message.kind === 'card_command' ? this.holding(message) : this.holdingByTime(message);
  }

  /** The timed pause or the quiet hours, if one of them is in force. */
  byTime(now: number): Pause | null {
    if (now < this.until) return 'timed_pause';
    return this.config.quietHours?.look().isQuiet ? 'quiet_hours' : null;
  }

  /** When one of them may begin or end by itself. */
  changesAt(): number {
    const { now } = this.context;
    const { quietHours } = this.config;
    const at = now < this.until ? this.until : Infinity;
    return quietHours ? Math.min(at, now + Math.min(quietHours.look().changesIn, LOOK_AT_WALL_CLOCK_MS)) : at;
  }

  private holdingByTime(message: Message): Pause | null {
    // Someone who presses a button is awake.
    return message.options.urgent || message.kind === 'command' ? null : this.byTime(this.context.now);
  }
}
