import type Homey from 'homey';
import { fold, Pattern } from '../../input/names';
import type { Clock } from '../../queue/clock';
import { TRIGGER_CARDS, type TriggerCardId } from './trigger';

/** Homey may not tell of every change to a Flow, so what was read is trusted this long. */
const TRUSTED_MS = 60_000;
const READ_TIME_LIMIT_MS = 2000;

type QueueArgument = { queue?: unknown };

/** What the Flows on one card listen to. */
interface Reading {
  /** As typed, without those that hold a tag. */
  names: string[];
  /** Null when it could be any queue: a name holds a tag, or Homey did not list the Flows. */
  patterns: Pattern[] | null;
}

/** What the saved Flows listen to. `names` and `hears` are about `message_processing`. */
export interface Listeners {
  names: string[];
  hears(queueName: string): boolean;
  namesByCard: Record<TriggerCardId, string[]>;
  hearsOn(card: TriggerCardId, queueName: string): boolean;
  hearsAny(queueName: string): boolean;
  /** False when some card has to be taken to hear every queue. */
  isCertain: boolean;
}

function typedName({ queue }: QueueArgument): string {
  return String(queue ?? '').trim();
}

function holdsTag(name: string): boolean {
  return /\[\[.*\]\]/s.test(name);
}

function toReading(saved: QueueArgument[]): Reading {
  const typed = saved.map(typedName);
  const names = [...new Set(typed.filter((name) => name !== '' && !holdsTag(name)))];
  return { names, patterns: typed.some(holdsTag) ? null : names.map((name) => new Pattern(name)) };
}

/** Knows which queues the saved Flows listen to, and tells Homey which of them a trigger starts. */
export class Audience {
  /** A Flow on `message_processing` starts for the message with this id. */
  onTaken = (_id: string): void => {};
  /** After each reading and the callbacks that waited for it. It tells whether a Flow on `message_processing` was edited. */
  onRead = (_wasEdited: boolean): void => {};

  private readings = new Map<TriggerCardId, Reading>();
  private readAt = -Infinity;
  private isReading = false;
  private updates = 0;
  private wasEdited = false;
  private readonly afterReading: Array<() => void> = [];

  constructor(private readonly homey: Homey.App['homey'], private readonly clock: Clock) {
    for (const id of TRIGGER_CARDS) {
      const card = homey.flow.getTriggerCard(id);
      card.registerRunListener(async (args, state) => {
        const matches = new Pattern(typedName(args)).matches(state.foldedName);
        if (matches && id === 'message_processing') this.onTaken(state.id);
        return matches;
      });
      card.on('update', () => {
        this.wasEdited ||= id === 'message_processing';
        this.reread();
      });
    }
    this.reread();
  }

  get hasRead(): boolean {
    return this.readings.size > 0;
  }

  /** By what was last read. */
  hears(card: TriggerCardId, foldedName: string): boolean {
    const reading = this.readings.get(card);
    return reading !== undefined && (reading.patterns?.some((pattern) => pattern.matches(foldedName)) ?? true);
  }

  /** Rereads the Flows when that is due. Until that is done, a Flow that was not seen may exist after all. */
  checkCurrent(): boolean {
    if (!this.isReading && this.clock.now() - this.readAt > TRUSTED_MS) this.reread();
    return !this.isReading;
  }

  /** Callbacks run in the order in which they came. */
  whenCurrent(callback: () => void): void {
    if (this.checkCurrent()) callback();
    else this.afterReading.push(callback);
  }

  reread(): void {
    this.updates++;
    if (this.isReading) return;
    this.isReading = true;
    this.readUntilCurrent().catch((error) => this.homey.error(error));
  }

  async listeners(): Promise<Listeners> {
    await new Promise<void>((resolve) => {
      this.whenCurrent(resolve);
    });
    const namesByCard = Object.fromEntries([...this.readings].map(([card, { names }]) => [card, names])) as Listeners['namesByCard'];
    return {
      names: namesByCard.message_processing,
      hears: (queueName) => this.hears('message_processing', fold(queueName)),
      namesByCard,
      hearsOn: (card, queueName) => this.hears(card, fold(queueName)),
      hearsAny: (queueName) => TRIGGER_CARDS.some((card) => this.hears(card, fold(queueName))),
      isCertain: [...this.readings.values()].every(({ patterns }) => patterns !== null),
    };
  }

  private async readUntilCurrent(): Promise<void> {
    let { readings } = this;
    for (let seen = -1; seen !== this.updates;) {
      seen = this.updates;
      readings = new Map(await Promise.all(TRIGGER_CARDS.map(async (card) => [card, await this.read(card)] as const)));
    }
    this.readings = readings;
    this.readAt = this.clock.now();
    this.isReading = false;
    const { wasEdited } = this;
    this.wasEdited = false;
    for (const callback of this.afterReading.splice(0)) callback();
    this.onRead(wasEdited);
  }

  private async read(card: TriggerCardId): Promise<Reading> {
    let cancel = (): void => {};
    const timeLimit = new Promise<never>((_, reject) => {
      cancel = this.clock.after(READ_TIME_LIMIT_MS, () => reject(new Error('Homey did not list the saved Flows in time')));
    });
    try {
      return toReading(await Promise.race([this.homey.flow.getTriggerCard(card).getArgumentValues(), timeLimit]));
    } catch (error) {
      this.homey.error(`Trigger ${card}:`, error);
      return { names: this.readings.get(card)?.names ?? [], patterns: null };
    } finally {
      cancel();
    }
  }
}
