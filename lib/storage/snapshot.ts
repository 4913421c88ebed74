import { readChoice } from '../input/choices';
import { fold, readName } from '../input/names';
import { readCount, readNumber } from '../input/numbers';
import { type Fields, readObject } from '../input/objects';
import { readText } from '../input/text';
import type { SavedMessage } from '../queue/saved';
import type { Contents, Row } from './database/read-database';
import { OWED_CARDS, type OwedTrigger } from './owed-trigger';
import type { KeptRecord } from './records/kept-records';
import type { CutMessage } from './records/notes';
import { type QueueRecord, readGate } from './records/queue-records';
import { Salvage } from './salvage';
import type { ClockRecord } from './saved-clock';
import { readRevision, type Revision } from './settings-document';

/** All that the records say of one queue. */
export interface QueueSnapshot extends QueueRecord {
  messages: SavedMessage[];
  /** Where its messages are, until its turn comes to be restored. */
  rowids: number[];
  starts: number[];
  owed: OwedTrigger[];
  /** From its note: how many messages it held that were not saved, and those of them that were processing. */
  lost: number;
  cut: CutMessage[];
}

const STATES = { waiting: [], delayed: [], released: [], processing: [] };

function parse(row: Row | undefined): Fields {
  return readObject(JSON.parse(readText(row?.json, 'json')));
}

function readTime(value: unknown): number {
  return readNumber(value, 'time', -Infinity);
}

function unlessNull<Result>(value: unknown, read: (value: unknown) => Result): Result | null {
  return value === null || value === undefined ? null : read(value);
}

function readGap(value: unknown): QueueRecord['gap'] {
  const { endedAt, endsAt } = readObject(value);
  return { endedAt: readTime(endedAt), endsAt: readTime(endsAt) };
}

/** The engine checks the other fields. It is not copied, as there can be 20,000. */
function readMessage(record: Fields): SavedMessage {
  return Object.assign(record as unknown as SavedMessage, {
    state: readChoice(record.state, 'state', STATES),
    position: readCount(record.position, 'position', 0),
    placedAt: readTime(record.placedAt),
    startedAt: unlessNull(record.startedAt, readTime),
    retryAt: unlessNull(record.retryAt, readTime),
  });
}

function readCut({ id, kind, text, attempts }: Fields): CutMessage {
  return {
    id: readText(id, 'id'),
    kind: readChoice(kind, 'kind', { message: [], card_command: [] }),
    text: unlessNull(text, () => readText(text, 'message')),
    attempts: readCount(attempts, 'attempts', 0),
  };
}

function readOwed(record: Fields): OwedTrigger {
  const card = OWED_CARDS.find((known) => known === record.card);
  const tags = readObject(record.tags);
  if (!card || Object.values(tags).some((tag) => typeof tag === 'object')) throw new Error('Not a trigger');
  return { card, tags: tags as OwedTrigger['tags'] };
}

/** What the previous process left in the database, checked. Its times are on that process's clock. */
export class Snapshot {
  readonly salvage = new Salvage();
  private readonly queues = new Map<string, QueueSnapshot>();
  readonly kept: KeptRecord[] = [];
  configuration: Revision | undefined;
  load: { count: number; at: number } | undefined;
  clock: ClockRecord | undefined;
  /** The last time that is known to have passed. */
  latest = -Infinity;

  constructor(private readonly contents: Contents) {
    for (const row of contents.rows) this.salvage.attempt(row.key, () => this.add(row));
  }

  /** Reads the messages of one queue at a time, so that the start needs no room for a copy of them all. Then closes the file. */
  * takeQueues(): Generator<QueueSnapshot> {
    for (const [foldedName, queue] of this.queues) {
      this.queues.delete(foldedName);
      yield { ...queue, messages: queue.rowids.flatMap((rowid) => this.messageAt(rowid) ?? []) };
    }
    this.contents.close();
  }

  private messageAt(rowid: number): SavedMessage | undefined {
    return this.salvage.attempt(rowid, () => readMessage(parse(this.contents.row(rowid))));
  }

  private add(row: Row): void {
    const [kind] = readText(row.key, 'key').split(':');
    const record = parse(row);
    if (kind === 'clock') {
      this.clock = { monotonic: readTime(record.monotonic), wall: readTime(record.wall) };
    } else if (kind === 'configuration') {
      this.configuration = readRevision(record);
    } else if (kind === 'load') {
      this.load = { count: readCount(record.count, 'count', 0), at: this.passed(readTime(record.at)) };
    } else if (kind === 'kept') {
      this.kept.push({ kind: readText(record.kind, 'kind'), id: readText(record.id, 'id'), value: record.value });
    } else if (kind === 'owed') {
      const trigger = readOwed(record);
      this.queueNamed(trigger.tags.queue).owed.push(trigger);
    } else {
      this.addToQueue(kind, record, row.rowid);
    }
  }

  private addToQueue(kind: string | undefined, record: Fields, rowid: number): void {
    const queue = this.queueNamed(record.queue);
    queue.busy ||= record.busy === true;
    if (kind === 'queue') {
      queue.gate = unlessNull(record.gate, readGate);
      queue.gap = unlessNull(record.gap, readGap);
      queue.pauseEndsAt = unlessNull(record.pauseEndsAt, readTime);
      if (queue.gap) this.passed(queue.gap.endedAt);
    } else if (kind === 'start') {
      queue.starts.push(this.passed(readTime(record.at)));
    } else if (kind === 'note') {
      queue.lost = readCount(record.count, 'count', 0);
    } else if (kind === 'cut') {
      queue.cut.push(readCut(record));
    } else {
      const message = readMessage(record);
      this.passed(message.startedAt ?? message.placedAt);
      queue.rowids.push(rowid);
    }
  }

  private passed(at: number): number {
    this.latest = Math.max(this.latest, at);
    return at;
  }

  private queueNamed(typed: unknown): QueueSnapshot {
    const name = readName(typed);
    const queue = this.queues.get(fold(name)) ?? {
      ...{ queue: name, gate: null, gap: null, busy: false, pauseEndsAt: null },
      ...{ messages: [], rowids: [], starts: [], owed: [], lost: 0, cut: [] },
    };
    this.queues.set(fold(name), queue);
    return queue;
  }
}
