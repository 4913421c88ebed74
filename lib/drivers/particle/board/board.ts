import type { BoardContext, Presence } from './board-context';
import type { Cloud } from '../cloud/cloud';
import type { Description } from '../protocol/description';
import { hasCode, ParticleError } from '../errors';
import { BoardEvent, REPORT_EVENT } from '../cloud/events';
import { LatestReadings } from './latest-readings';
import { Reading, readReport } from '../protocol/report';
import { BoardChecks } from './board-checks';

export interface BoardDevice {
  onReading(reading: Reading): void;
  /** The board's problems may have changed. */
  onChange(): void;
  /** The board has been read anew, because what was known of it could be out of date. That goes for its values too. */
  onRead(): void;
}

/** What is known of one paired board, kept up to date from its events. */
export class Board {
  readonly devices = new Set<BoardDevice>();
  /** Of the call that waits for its report. */
  onReading: ((reading: Reading) => void) | undefined;
  readonly checks: BoardChecks;
  presence: Presence = 'unknown';
  description: Description | undefined;
  /** Why it could not be read last time. The description from before that stays in use. */
  flaw: ParticleError | undefined;

  // Events can overtake each other, and the older one must not win.
  private presenceAt = 0;
  private readonly readings = new LatestReadings();

  constructor(readonly id: string, public name: string, readonly context: BoardContext) {
    this.checks = new BoardChecks(this);
  }

  /** Why its devices cannot be used. */
  get outage(): ParticleError | undefined {
    const { account, trouble } = this.context;
    if (account.state !== 'logged_in') return new ParticleError(account.state);
    if (hasCode(trouble, 'unreachable', 'bad_address')) return trouble;
    return this.presence === 'offline' || this.presence === 'not_in_account' ? new ParticleError(this.presence) : undefined;
  }

  /** Uses the cloud when the board is free. */
  async call<T>(work: (cloud: Cloud) => Promise<T>, patience?: number): Promise<T> {
    const { account, calls } = this.context;
    try {
      return await calls.run(this.id, () => work(account.cloud), patience);
    } catch (error) {
      if (hasCode(error, 'offline')) this.setPresence('offline');
      if (hasCode(error, 'not_in_account')) this.setPresence('not_in_account');
      throw error;
    }
  }

  receive(event: BoardEvent): void {
    if (event.name === REPORT_EVENT) {
      this.notePresence('online', event);
      readReport(event.data).forEach((reading) => this.noteReading(reading, event));
    } else if (event.name === 'spark/status' && (event.data === 'online' || event.data === 'offline')) {
      this.notePresence(event.data, event);
    } else if (event.name === 'spark/device/app-hash') {
      this.checks.reflashed();
    }
  }

  setPresence(presence: Presence): void {
    if (presence === this.presence) return;
    const wasAway = this.presence !== 'unknown';
    this.presence = presence;
    if (presence !== 'online') this.checks.wentAway();
    else if (wasAway) this.checks.cameBack();
    this.tell('onChange');
  }

  tell(news: 'onChange' | 'onRead'): void {
    this.devices.forEach((device) => device[news]());
  }

  private notePresence(presence: Presence, { publishedAt }: BoardEvent): void {
    if (publishedAt < this.presenceAt) return;
    this.presenceAt = publishedAt;
    this.setPresence(presence);
  }

  private noteReading(reading: Reading, { publishedAt }: BoardEvent): void {
    if (!this.readings.isNew(reading, publishedAt)) return;
    this.devices.forEach((device) => device.onReading(reading));
    this.onReading?.(reading);
  }
}
