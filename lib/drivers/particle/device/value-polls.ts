import type Homey from 'homey';
import type { RoutedDevice } from '../../routing/routed-device';
import type { BoardInstance } from '../board/board-instance';
import { explain, hasCode, isPassing } from '../errors';
import { isReadable } from '../protocol/capabilities';
import { Timer } from '../timer';

/** Reports get lost, and some firmware sends none by itself. */
const SLOWEST_PACE_MINUTES = 12 * 60;
/** What a board says later than this has changed while the app was running, for all we know. */
const START_MS = 120_000;
/** Firmware that hangs on one value would otherwise be read every hour for ever, and each read costs Data Operations. */
const MOST_UNANSWERED_ROUNDS = 4;

/** Asks a board for the values of one device: when it has been read anew, and at the pace of `poll_minutes`. */
export class ValuePolls {
  private readonly timer: Timer;
  private readonly startEndsAt: number;
  /** The capabilities that have been asked for since the app started. */
  private readonly asked = new Set<string>();
  /** Those that got no answer go last, so that they keep no other value from being read. The oldest comes first. */
  private readonly unanswered = new Set<string>();
  private unansweredRounds = 0;
  private isReading = false;
  private isDue = false;
  private isStopped = false;

  constructor(private readonly device: Homey.Device & RoutedDevice, private readonly instance: BoardInstance) {
    const { clock } = instance.board.context;
    this.timer = new Timer(clock);
    this.startEndsAt = clock.now() + START_MS;
  }

  /** The answers come as events, so there is no poll while the app does not listen. */
  followConnection(): void {
    if (!this.timer.isSet || !this.instance.board.context.isListening) this.plan();
  }

  plan(minutes: unknown = this.device.getSetting('poll_minutes')): void {
    const { board } = this.instance;
    this.timer.clear();
    if (!board.context.isListening) return;
    this.timer.set(Math.max(Number(minutes) || SLOWEST_PACE_MINUTES, 1) * 60, () => {
      this.plan();
      if (board.presence === 'online') this.readAll().catch(this.device.error);
    });
  }

  stop(): void {
    this.isStopped = true;
    this.timer.clear();
  }

  async readAll(): Promise<void> {
    this.isDue = true;
    if (this.isReading) return;
    this.isReading = true;
    try {
      while (this.isDue) {
        this.isDue = false;
        await this.readRound();
      }
      this.unansweredRounds = 0;
    } catch (error) {
      const givesUp = hasCode(error, 'timeout', 'no_answer') && ++this.unansweredRounds >= MOST_UNANSWERED_ROUNDS;
      if (!givesUp) this.instance.board.checks.catchUp();
    } finally {
      this.isReading = false;
    }
  }

  /** One at a time, so that a user's command waits for one read at most. */
  private async readRound(): Promise<void> {
    const atStart = this.instance.board.context.clock.now() < this.startEndsAt;
    for (const id of [...this.device.getCapabilities().filter((other) => !this.unanswered.has(other)), ...this.unanswered]) {
      if (!this.isStopped && isReadable(id) && this.instance.nameOf(id)) await this.read(id, atStart);
    }
  }

  /** Rejects only when the next read may well fail too. */
  private async read(id: string, atStart: boolean): Promise<void> {
    const isFirst = !this.asked.has(id) && (atStart || this.device.getCapabilityValue(id) === null);
    this.unanswered.delete(id);
    await this.device.readQuietly(isFirst ? [id] : [], () => this.instance.get(id)).catch((error) => {
      if (isPassing(error)) {
        this.unanswered.add(id);
        throw error;
      }
      this.device.log(explain(this.device.homey, error));
    });
    this.asked.add(id);
  }
}
