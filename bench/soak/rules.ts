import type { QueueEvent, StartedEvent } from '../../lib/queue/events';
import type { Habit, Household } from './household';
import { burst } from './messages';

const QUIET = { from: 22, to: 7 };
export const QUOTA = { starts: 5, seconds: 600 };
const AT_ONCE = 3;
const QUEUES = {
  // It is persistent because of its quiet hours.
  nursery: { quiet_hours: `${QUIET.from}-${QUIET.to}` },
  'kept naps': { persist: true },
  'kept calls': { persist: true, quota: QUOTA.starts, quota_period: QUOTA.seconds },
  downloads: { at_once: AT_ONCE },
};
/** The app notices within a minute that the wall clock has been set. */
const NOTICE_MS = 60_000;

/** Queues with quiet hours, a timed pause, a quota and several messages at once. Each start is held against their rules. */
export class Rules {
  private readonly downloading = new Set<string>();
  private callsAt: number[] = [];
  private nap = { from: -Infinity, until: -Infinity };

  constructor(private readonly household: Household) {
    household.followEngine((event) => this.follow(event));
    household.home.events.on('stop', () => this.downloading.clear());
  }

  async setUp(): Promise<Habit[]> {
    const { household } = this;
    for (const [queue, settings] of Object.entries(QUEUES)) await household.configure(queue, settings);
    return [
      [10, () => this.announce('nursery')],
      [20, () => this.announce('speech')],
      [4, () => this.takeNap()],
      [6, () => [1, 2, 3].forEach(() => burst(household, 'kept calls'))],
      [10, () => [1, 2].forEach(() => burst(household, 'downloads'))],
    ];
  }

  private announce(name: string): Promise<void> {
    const { home, dice } = this.household;
    const args = { queue: { name }, urgent: dice.chance(0.2) };
    return this.household.offer((message) => home.runAction('message_announce', { ...args, message }));
  }

  private async takeNap(): Promise<void> {
    const { home, dice } = this.household;
    const [from, minutes] = [performance.now(), 1 + dice.below(60)];
    await home.runAction('queue_pause_for', { queue: { name: 'kept naps' }, amount: minutes, unit: 'minutes' });
    if (from + minutes * 60_000 > this.nap.until) this.nap = { from, until: from + minutes * 60_000 };
    await Promise.all([this.announce('kept naps'), this.announce('kept naps')]);
  }

  private follow(event: QueueEvent): void {
    if (event.type === 'ended') this.downloading.delete(event.message.id);
    if (event.type !== 'started' || event.again) return;
    const broken = this.ruleBrokenBy(event);
    if (broken) this.household.findings.add('rules', `${event.message.id} in "${event.message.queue.name}" started ${broken}`);
  }

  private ruleBrokenBy({ message: { id, queue, options }, attempts }: StartedEvent): string | false {
    const [now, hour] = [performance.now(), new Date().getUTCHours()];
    // An urgent message passes these holds, and so does a retry that is in its way.
    const mustWait = !options.urgent && attempts === 1;
    switch (queue.name) {
      case 'nursery':
        return mustWait && this.isClockSteadySince(now) && (hour >= QUIET.from || hour < QUIET.to) && 'in its quiet hours';
      case 'kept naps':
        return mustWait && this.isClockSteadySince(this.nap.from) && now < this.nap.until && 'in its timed pause';
      case 'kept calls':
        this.callsAt = [...this.callsAt, now].filter((at) => this.isClockSteadySince(at) && now - at < QUOTA.seconds * 1000);
        return this.callsAt.length > QUOTA.starts && 'beyond its quota';
      case 'downloads':
        return this.downloading.add(id).size > AT_ONCE && `beside ${AT_ONCE} others`;
      default:
        return false;
    }
  }

  /** Only the wall clock tells the app the hour, and how long a power cut has lasted. */
  private isClockSteadySince(at: number): boolean {
    return at > this.household.clockSetAt + NOTICE_MS;
  }
}
