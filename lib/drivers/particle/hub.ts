import type Homey from 'homey';
import { homeyClock } from '../../homey/clock';
import type { Clock } from '../../queue/clock';
import { Account } from './cloud/account';
import { AthomWebhook } from './cloud/athom-webhook';
import { Board, BoardDevice } from './board/board';
import { BoardCalls } from './board/board-calls';
import type { BoardContext } from './board/board-context';
import { ParticleError } from './errors';
import { EventFeed } from './cloud/event-feed';
import { readEvent } from './cloud/events';
import { Webhook } from './cloud/webhook';

type Env = Record<string, string | undefined>;

/** Joins the account, its events and the paired boards. It listens only while there is a login and a board. */
export class Hub implements BoardContext {
  readonly clock: Clock;
  readonly account: Account;
  readonly calls: BoardCalls;
  readonly webhook: Webhook;
  readonly boards = new Map<string, Board>();
  isListening = false;
  trouble: ParticleError | undefined;

  private feed: EventFeed | undefined;

  constructor(homey: Homey.App['homey'], env: Env, readonly onError: (error: unknown) => void) {
    this.clock = homeyClock(homey);
    this.calls = new BoardCalls(this.clock, onError);
    this.webhook = new Webhook({
      athom: new AthomWebhook(homey.cloud, this.clock),
      clock: this.clock,
      credentials: () => ({ id: env.WEBHOOK_ID, secret: env.WEBHOOK_SECRET }),
      ownSecret: () => this.account.webhookSecret,
      onEvent: (event) => this.receive(event),
      onError,
    });
    this.account = new Account({
      settings: homey.settings,
      clock: this.clock,
      configuredAddress: () => env.PARTICLE_URL,
      cleanUp: (cloud) => this.webhook.remove(cloud),
      onChange: () => this.listenAnew(),
    });
  }

  /** `name` stands in until the cloud has told the board's own. */
  board(id: string, name: string): Board {
    const board = this.boards.get(id) ?? new Board(id, name, this);
    this.boards.set(id, board);
    return board;
  }

  /** Follows a board for one of its devices. */
  attach(board: Board, device: BoardDevice): void {
    board.devices.add(device);
    board.checks.readNow();
    if (!this.feed) this.listen();
  }

  detach(board: Board, device: BoardDevice): void {
    board.devices.delete(device);
    if (board.devices.size > 0) return;
    board.checks.stop();
    this.boards.delete(board.id);
    if (this.boards.size > 0) return;
    const cloud = this.feed?.cloud;
    this.stop();
    if (cloud) this.webhook.remove(cloud).catch(this.onError);
  }

  /** Starts over with the present login, and reads every board again. */
  listenAnew(): void {
    this.stop();
    for (const board of this.boards.values()) {
      board.presence = 'unknown';
      board.checks.readNow();
      board.tell('onChange');
    }
    this.listen();
  }

  stop(): void {
    this.feed?.stop();
    this.feed = undefined;
    this.webhook.stop();
    this.isListening = false;
    this.trouble = undefined;
    this.boards.forEach((board) => board.checks.stop());
  }

  private listen(): void {
    if (this.account.state !== 'logged_in' || this.boards.size === 0) return;
    try {
      const { cloud } = this.account;
      this.feed = new EventFeed(cloud, {
        onOpen: () => {
          this.setTrouble(undefined);
          this.boards.forEach((board) => board.checks.catchUp());
          this.webhook.install(cloud);
        },
        onEvent: (event) => this.receive(event),
        onTrouble: (error) => {
          // A cloud that only refuses the stream can still deliver through the webhook.
          if (error.code !== 'unreachable' && error.code !== this.trouble?.code) this.webhook.install(cloud);
          this.setTrouble(error);
        },
      });
    } catch (error) {
      if (!(error instanceof ParticleError)) throw error;
      this.setTrouble(error);
    }
  }

  private setTrouble(trouble: ParticleError | undefined): void {
    if (trouble && trouble.code !== this.trouble?.code) this.onError(`The event stream is down: ${trouble.message}`);
    this.trouble = trouble;
    this.isListening = !trouble;
    this.boards.forEach((board) => board.tell('onChange'));
  }

  private receive(raw: unknown): void {
    const event = readEvent(raw);
    if (event) this.boards.get(event.board)?.receive(event);
  }
}
