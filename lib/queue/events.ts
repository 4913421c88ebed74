import type { QueueError } from '../input/errors';
import type { Message } from './message';
import type { Queue } from './queue';

export type FailReason = 'marked' | 'attempts' | 'time_limit' | 'cleared' | 'error' | 'replaced' | 'restart';
export type DequeueReason = 'cancelled' | 'cleared' | 'replaced' | 'overflow' | 'expired';

export type Ending =
  | { outcome: 'handled'; reason?: undefined }
  | { outcome: 'failed'; reason: FailReason; error?: unknown }
  | { outcome: 'dequeued'; reason: DequeueReason };

export const HANDLED: Ending = { outcome: 'handled' };

export interface StartedEvent {
  type: 'started';
  message: Message;
  attempts: number;
  /** Messages left behind it. */
  waiting: number;
  /** Milliseconds from its placing to its first start. */
  waitedMs: number;
  /** It is the same attempt once more. */
  again: boolean;
}

export interface EndedEvent {
  type: 'ended';
  message: Message;
  ending: Ending;
}

export type QueueEvent =
  | { type: 'placed'; message: Message }
  /** It was appended to, released, rewritten or put back in line, became due, or now waits for a retry. */
  | { type: 'updated'; message: Message }
  | StartedEvent
  | EndedEvent
  | { type: 'stuck'; message: Message }
  /** A run's device has to go off. */
  | { type: 'stopping'; message: Message }
  | { type: 'skipped'; queue: Queue }
  | { type: 'refused'; queue: Queue; error: QueueError }
  | { type: 'busy'; queue: Queue }
  | { type: 'idle'; queue: Queue }
  /** Its settings, switches or timed pause may have changed. */
  | { type: 'configured'; queue: Queue }
  | { type: 'removed'; queue: Queue }
  /** The defaults or the patterns have changed. */
  | { type: 'rules' };

export type EventType = QueueEvent['type'];
export type EventOf<Type extends EventType> = Extract<QueueEvent, { type: Type }>;
type Listener<Payload> = (payload: Payload) => void;

/**
 * Holds events back until the change that caused them is complete. A listener therefore sees a consistent
 * engine and may call into it; the events of that call follow in order, without recursion.
 */
export class Events {
  private readonly listeners: Partial<Record<EventType, Array<Listener<QueueEvent>>>> = {};
  private readonly recorders: Array<Listener<readonly QueueEvent[]>> = [];
  private pending: [QueueEvent, ...QueueEvent[]] | null = null;
  private isDelivering = false;
  /** Sees each event as it happens, in the middle of its change. */
  witness: Listener<QueueEvent> | null = null;

  constructor(readonly onError: (error: unknown) => void) {}

  on<Type extends EventType>(type: Type, listener: Listener<EventOf<Type>>): void {
    this.listeners[type] = [...this.listeners[type] ?? [], listener as Listener<QueueEvent>];
  }

  /** A recorder gets all events of a change together, before any listener: what it saves is on disk before a Flow acts on it. */
  record(recorder: Listener<readonly QueueEvent[]>): void {
    this.recorders.push(recorder);
  }

  emit(event: QueueEvent): void {
    const { pending } = this;
    // Most changes have one or two events, and the first push to an array makes room for seventeen.
    if (!pending) this.pending = [event];
    else if (pending.length === 1) this.pending = [pending[0], event];
    else pending.push(event);
    this.witness?.(event);
  }

  deliver(): void {
    if (this.isDelivering) return;
    this.isDelivering = true;
    while (this.pending) {
      const events = this.pending;
      this.pending = null;
      this.notify(this.recorders, events);
      for (const event of events) this.notify(this.listeners[event.type], event);
    }
    this.isDelivering = false;
  }

  private notify<Payload>(listeners: Array<Listener<Payload>> | undefined, payload: Payload): void {
    if (!listeners) return;
    for (const listener of listeners) {
      try {
        listener(payload);
      } catch (error) {
        this.onError(error);
      }
    }
  }
}
