import type { Cloud } from '../cloud/cloud';
import type { BoardContext, Presence } from './board-context';
import { describeBoard, type Description } from '../protocol/description';
import { ErrorCode, hasCode, isPassing, ParticleError } from '../errors';
import { Timer } from '../timer';
import { Backoff } from '../backoff';

/** Firmware registers its variables and fills them only after it has connected. */
const BOOT_SECONDS = 5;
/** Catch-ups grow apart, up to this: each costs Data Operations, and a board on batteries may come and go every minute. */
const CATCH_UP_SECONDS = 3600;
/** Only other firmware mends these. Anything else may pass, such as safe mode or variables that are not registered yet. */
const FIRMWARE_FLAWS: ErrorCode[] = ['opted_out', 'unreadable', 'cut_off', 'no_instances'];

/** What the checks need of their board. */
interface CheckedBoard {
  readonly id: string;
  readonly context: BoardContext;
  readonly devices: ReadonlySet<unknown>;
  readonly presence: Presence;
  name: string;
  description: Description | undefined;
  flaw: ParticleError | undefined;
  call<T>(work: (cloud: Cloud) => Promise<T>): Promise<T>;
  setPresence(presence: Presence): void;
  tell(news: 'onChange' | 'onRead'): void;
}

/** Decides when to ask the cloud about a board, because events get lost. With nothing in doubt it runs no timer. */
export class BoardChecks {
  private readonly timer: Timer;
  private readonly backoff = new Backoff(30, 600);
  private readonly catchUpGaps = new Backoff(60, CATCH_UP_SECONDS);
  /** When the board is to be read anew. */
  private dueAt = Infinity;
  private earliestCatchUp = 0;
  private isCatchingUp = false;
  private isChecking = false;

  constructor(private readonly board: CheckedBoard) {
    this.timer = new Timer(board.context.clock);
  }

  readNow(afterSeconds = 0): void {
    this.dueAt = 0;
    this.isCatchingUp = false;
    this.checkSoon(afterSeconds);
  }

  reflashed(): void {
    this.readNow(BOOT_SECONDS);
  }

  /** Reports may have been missed. */
  catchUp(afterSeconds = 0): void {
    if (this.dueAt === Infinity) {
      const calmMs = this.board.context.clock.now() - this.earliestCatchUp;
      if (calmMs >= CATCH_UP_SECONDS * 1000) this.catchUpGaps.reset();
      this.dueAt = this.earliestCatchUp;
      this.isCatchingUp = true;
    }
    this.checkSoon(afterSeconds);
  }

  cameBack(): void {
    this.catchUp(BOOT_SECONDS);
  }

  wentAway(): void {
    this.backoff.reset();
    this.checkIn(this.backoff.next());
  }

  stop(): void {
    this.timer.clear();
  }

  private checkSoon(seconds: number): void {
    this.backoff.reset();
    this.checkIn(seconds);
  }

  private checkIn(seconds: number): void {
    const { context, devices } = this.board;
    if (!context.isListening || devices.size === 0) return;
    this.timer.set(seconds, () => {
      this.check().catch((error) => context.onError(error));
    });
  }

  private async check(): Promise<void> {
    if (this.isChecking) return;
    this.isChecking = true;
    const { board } = this;
    const { account, clock } = board.context;
    try {
      const { name, online } = await account.cloud.getBoard(board.id);
      board.name = name;
      board.setPresence(online ? 'online' : 'offline');
      if (online && clock.now() >= this.dueAt) await this.read();
    } catch (error) {
      if (!(error instanceof ParticleError)) throw error;
      if (error.code === 'not_in_account') board.setPresence(error.code);
      else if (!isPassing(error)) this.warnUntilRead(error);
    } finally {
      this.isChecking = false;
    }

    this.timer.clear();
    if (board.presence !== 'online') this.checkIn(this.backoff.next());
    else if (this.dueAt !== Infinity) this.checkIn(Math.max(Math.ceil((this.dueAt - clock.now()) / 1000), this.backoff.next()));
  }

  private async read(): Promise<void> {
    const { board } = this;
    if (this.isCatchingUp) this.earliestCatchUp = board.context.clock.now() + this.catchUpGaps.next() * 1000;
    this.dueAt = Infinity;
    try {
      board.description = await board.call(async (cloud) => describeBoard(cloud, await cloud.getBoard(board.id)));
      board.flaw = undefined;
    } catch (error) {
      if (!hasCode(error, ...FIRMWARE_FLAWS)) {
        this.dueAt = 0;
        throw error;
      }
      board.flaw = error;
    }
    board.tell('onRead');
  }

  private warnUntilRead(error: ParticleError): void {
    this.dueAt = 0;
    this.board.flaw = error;
    this.board.tell('onChange');
  }
}
