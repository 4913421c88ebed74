import type Homey from 'homey';
import type { Clock } from '../../queue/clock';
import { Pattern } from '../../input/names';

/** Homey may not tell of every change to a Flow, so what was read is trusted this long. */
const TRUSTED_MS = 60_000;
const READ_TIME_LIMIT_MS = 2000;
const EVERYTHING = new Pattern('*');

type QueueArgument = { queue?: unknown };

function typedName({ queue }: QueueArgument): string {
  return String(queue ?? '').trim();
}

function holdsTag(name: string): boolean {
  return /\[\[.*\]\]/s.test(name);
}

/** The run listener of every trigger card. */
export function listensTo(args: QueueArgument, foldedName: string): boolean {
  return new Pattern(typedName(args)).matches(foldedName);
}

/** Knows which queues the saved Flows of one trigger card listen to. */
export class Audience {
  /** As typed in the Flows, without those that hold a tag. */
  names: string[] = [];

  private patterns: Pattern[] = [];
  private readAt = -Infinity;
  private isReading = false;
  private updates = 0;
  private afterReading: Array<() => void> = [];

  constructor(
    private readonly card: Homey.FlowCardTrigger,
    private readonly clock: Clock,
    private readonly onRead: () => void,
    private readonly onError: (error: unknown) => void,
  ) {
    card.on('update', () => {
      this.updates++;
      this.read();
    });
    // Read now, or the first trigger of this card would come after later ones of a card that was read already.
    this.read();
  }

  /** By what was last read. */
  includes(foldedName: string): boolean {
    return this.patterns.some((pattern) => pattern.matches(foldedName));
  }

  /** Rereads the Flows when that is due. Until then, a Flow that was not seen may exist after all. */
  hears(foldedName: string): 'yes' | 'no' | 'unknown' {
    if (this.clock.now() - this.readAt > TRUSTED_MS) this.read();
    if (this.includes(foldedName)) return 'yes';
    return this.isReading ? 'unknown' : 'no';
  }

  /** Callbacks run in the order in which they came, and before `onRead`. */
  whenRead(callback: () => void): void {
    if (this.clock.now() - this.readAt > TRUSTED_MS) this.read();
    if (this.isReading) this.afterReading.push(callback);
    else callback();
  }

  private read(): void {
    if (this.isReading) return;
    this.isReading = true;
    this.readUntilCurrent().catch(this.onError);
  }

  private async readUntilCurrent(): Promise<void> {
    for (let seen = -1; seen !== this.updates;) {
      seen = this.updates;
      try {
        const names = (await this.savedArguments()).map(typedName);
        this.names = [...new Set(names.filter((name) => name !== '' && !holdsTag(name)))];
        this.patterns = names.some(holdsTag) ? [EVERYTHING] : this.names.map((name) => new Pattern(name));
      } catch (error) {
        this.patterns = [EVERYTHING];
        this.onError(error);
      }
    }
    this.isReading = false;
    this.readAt = this.clock.now();
    for (const callback of this.afterReading.splice(0)) callback();
    this.onRead();
  }

  private async savedArguments(): Promise<QueueArgument[]> {
    let cancel = (): void => {};
    const timeLimit = new Promise<never>((_, reject) => {
      cancel = this.clock.after(READ_TIME_LIMIT_MS, () => reject(new Error('Homey did not list the saved Flows in time')));
    });
    try {
      return await Promise.race([this.card.getArgumentValues(), timeLimit]);
    } finally {
      cancel();
    }
  }
}
