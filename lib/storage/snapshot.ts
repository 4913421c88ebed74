import { readChoice, readYesNo } from '../input/choices';
import { fold, readName } from '../input/names';
import { readCount, readNumber } from '../input/numbers';
import { type Fields, readObject } from '../input/objects';
import type { Profile } from '../queue/queue-config';
import type { QueueManager } from '../queue/queue-manager';
import type { SavedMessage } from '../queue/saved';
import { readText } from '../input/text';
import type { KeptRecord } from './records/kept-records';
import type { Row } from './database/read-database';
import { CLOCK_KEY, CONFIGURATION_KEY, LOAD_KEY } from './records/records';
import { Salvage } from './salvage';
import type { ClockRecord, SavedClock } from './saved-clock';
import { readRevision, type Revision } from './settings-document';

/** Devices need a while after a start before they can take what the Flows send them. */
const RESUME_SECONDS = 30;

interface QueueSnapshot {
  name: string;
  gate: Profile | null;
  gap: { endedAt: number; endsAt: number } | null;
  messages: SavedMessage[];
}

function readTime(value: unknown): number {
  return readNumber(value, 'time', -Infinity);
}

function unlessNull<Result>(value: unknown, read: (value: unknown) => Result): Result | null {
  return value === null || value === undefined ? null : read(value);
}

export function readGate(value: unknown): Profile {
  const { settings, paused, closed } = readObject(value);
  const readHold = (held: unknown): boolean | undefined => unlessNull(held, () => readYesNo(held, 'gate')) ?? undefined;
  return { settings: readObject(settings), paused: readHold(paused), closed: readHold(closed) };
}

function readGap(value: unknown): QueueSnapshot['gap'] {
  const { endedAt, endsAt } = readObject(value);
  return { endedAt: readTime(endedAt), endsAt: readTime(endsAt) };
}

/** The engine checks the other fields. */
function readMessage(record: Fields): SavedMessage {
  return {
    ...record as unknown as SavedMessage,
    state: readChoice(record.state, 'state', { waiting: [], delayed: [], released: [], processing: [] }),
    position: readCount(record.position, 'position', 0),
    placedAt: readTime(record.placedAt),
    startedAt: unlessNull(record.startedAt, readTime),
    retryAt: unlessNull(record.retryAt, readTime),
  };
}

function shifted(message: SavedMessage, shift: number): SavedMessage {
  const move = (at: number | null): number | null => (at === null ? null : at + shift);
  return { ...message, placedAt: message.placedAt + shift, startedAt: move(message.startedAt), retryAt: move(message.retryAt) };
}

/** What the previous run left in the database. */
export class Snapshot {
  readonly salvage = new Salvage();
  configuration: Revision | undefined;
  /** Its time is on the engine's clock once `restore` has run. */
  load: { count: number; at: number } | undefined;
  readonly kept: KeptRecord[] = [];
  private clock: ClockRecord | undefined;
  private readonly queues = new Map<string, QueueSnapshot>();
  private latest = -Infinity;

  constructor(rows: readonly Row[]) {
    for (const { key, json } of rows) {
      this.salvage.attempt(key, () => this.add(readText(key, 'key'), readObject(JSON.parse(readText(json, 'json')))));
    }
  }

  /** Call it inside a batch, or an empty gate is gone before its messages are back. */
  restore(queues: QueueManager, clock: SavedClock, isWanted: (name: string, isGate: boolean) => boolean): void {
    const shift = clock.resume(this.clock, this.latest);
    if (this.load) this.load.at += shift;
    for (const { name, gate, gap, messages } of this.queues.values()) {
      if (!isWanted(name, gate !== null)) continue;
      if (gate) this.salvage.attempt(name, () => queues.config.makeGate(name, gate));

      const times = gap && { endedAt: gap.endedAt + shift, gapEndsAt: gap.endsAt + shift };
      const restore = (some: SavedMessage[]): true => {
        queues.restore(name, { messages: some.map((message) => shifted(message, shift)), ...times }, RESUME_SECONDS);
        return true;
      };
      if (this.salvage.attempt(name, () => restore(messages))) continue;
      // One bad message refuses them all, so each gets a chance of its own.
      messages.sort((a, b) => a.position - b.position);
      for (const message of messages) this.salvage.attempt(name, () => restore([message]));
    }
  }

  private add(key: string, record: Fields): void {
    if (key === CLOCK_KEY) {
      this.clock = { monotonic: readTime(record.monotonic), wall: readTime(record.wall) };
    } else if (key === CONFIGURATION_KEY) {
      this.configuration = readRevision(record);
    } else if (key === LOAD_KEY) {
      this.load = { count: readCount(record.count, 'count', 0), at: readTime(record.at) };
      this.latest = Math.max(this.latest, this.load.at);
    } else if (key.startsWith('kept:')) {
      this.kept.push({ kind: readText(record.kind, 'kind'), id: readText(record.id, 'id'), value: record.value });
    } else if (key.startsWith('queue:')) {
      const [gate, gap] = [unlessNull(record.gate, readGate), unlessNull(record.gap, readGap)];
      Object.assign(this.queueNamed(record.queue), { gate, gap });
      this.latest = Math.max(this.latest, gap?.endedAt ?? -Infinity);
    } else {
      const message = readMessage(record);
      this.queueNamed(record.queue).messages.push(message);
      this.latest = Math.max(this.latest, message.startedAt ?? message.placedAt);
    }
  }

  private queueNamed(typed: unknown): QueueSnapshot {
    const name = readName(typed);
    const queue = this.queues.get(fold(name)) ?? { name, gate: null, gap: null, messages: [] };
    this.queues.set(fold(name), queue);
    return queue;
  }
}
