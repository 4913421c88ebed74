import { readYesNo } from '../../input/choices';
import { readObject } from '../../input/objects';
import type { Queue } from '../../queue/queue';
import type { Profile } from '../../queue/queue-config';

export interface QueueRecord {
  queue: string;
  gate: Profile | null;
  gap: { endedAt: number; endsAt: number } | null;
  /** So that `queue_idle` follows, also when a turn was all that it held. */
  busy: boolean;
  pauseEndsAt: number | null;
}

/** Null when a queue that starts afresh is the same. Without `persist`, only a timed pause and a gap between runs are kept. */
export function queueRecord(queue: Queue, isPersistent: boolean, now: number): QueueRecord | null {
  const { name, config, endedAt, gapEndsAt, pauses } = queue;
  const pauseEndsAt = now < pauses.until ? pauses.until : null;
  // A copy, because the engine changes a gate in place.
  const gate = isPersistent && config.gate ? structuredClone(config.gate) : null;
  const gap = (isPersistent || queue.holdsRuns) && now < gapEndsAt ? { endedAt, endsAt: gapEndsAt } : null;
  const busy = isPersistent && queue.isBusy;
  return gate || gap || busy || pauseEndsAt !== null ? { queue: name, gate, gap, busy, pauseEndsAt } : null;
}

export function readGate(value: unknown): Profile {
  const { settings, paused, closed } = readObject(value);
  const readHold = (held: unknown): boolean | undefined => ((held ?? null) === null ? undefined : readYesNo(held, 'gate'));
  return { settings: readObject(settings), paused: readHold(paused), closed: readHold(closed) };
}
