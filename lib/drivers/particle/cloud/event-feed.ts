import type { Cloud } from './cloud';
import { ParticleError } from '../errors';
import { openEventStream } from './event-stream';
import { Timer } from '../timer';
import { Backoff } from '../backoff';

/** A stream has to last this long to count as a recovery, so that one that keeps dropping also backs off. */
const STEADY_MS = 60_000;
/** One dropped stream is routine, and no reason to alarm the user. */
const FAILURES_TO_TELL = 3;
const RATE_LIMITED_SECONDS = 120;

export interface FeedListener {
  onOpen(): void;
  onEvent(event: unknown): void;
  onTrouble(error: ParticleError): void;
}

/** Keeps an account's one event stream open. Particle allows 100 opens in five minutes; this makes at most 15. */
export class EventFeed {
  private readonly backoff = new Backoff(2, 120);
  private readonly retry: Timer;
  private closeStream = (): void => {};
  private failures = 0;

  constructor(readonly cloud: Cloud, private readonly listener: FeedListener) {
    this.retry = new Timer(cloud.options.clock);
    this.open();
  }

  stop(): void {
    this.retry.clear();
    this.closeStream();
  }

  private open(): void {
    const { clock } = this.cloud.options;
    let openedAt = Infinity;
    this.closeStream = openEventStream(this.cloud.options, {
      onOpen: () => {
        openedAt = clock.now();
        this.listener.onOpen();
      },
      onEvent: (event) => this.listener.onEvent(event),
      onEnd: (error) => {
        if (clock.now() - openedAt >= STEADY_MS) {
          this.backoff.reset();
          this.failures = 0;
        }
        this.recover(error, openedAt !== Infinity);
      },
    });
  }

  private recover(error: ParticleError, wasOpen: boolean): void {
    if (error.code === 'expired') {
      this.cloud.options.onExpired?.();
      return;
    }
    this.retry.set(error.code === 'rate_limited' ? RATE_LIMITED_SECONDS : this.backoff.next(), () => this.open());
    if (++this.failures < FAILURES_TO_TELL && error.code === 'unreachable') return;
    this.listener.onTrouble(wasOpen ? new ParticleError('keeps_dropping') : error);
  }
}
