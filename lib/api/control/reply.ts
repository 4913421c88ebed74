import type Homey from 'homey';
import type { Message } from '../../queue/message';
import type { Queue } from '../../queue/queue';
import { explain } from '../../homey/translate';
import type { Words } from './words';

/** m-queue's status object, under m-queue's names. Its `paused` is what this app calls closed. */
export interface GateStatus {
  qName: string;
  msgQ: Array<Record<string, string>>;
  maxSize: number;
  paused: boolean;
  keepNewest: boolean;
  protect: boolean;
}

export interface ControlReply {
  released: Array<{ queue: string; message: string }>;
  status: GateStatus[];
  ignored: string[];
}

/** Each has a text under `control` in the locales. */
type IgnoredCause =
  | 'no_payload' | 'no_command' | 'unknown_command' | 'unknown_queue'
  | 'closed' | 'not_paused' | 'always_protected' | 'overflow';

/** Collects the reply to one request. */
export class Reply {
  readonly body: ControlReply = { released: [], status: [], ignored: [] };

  constructor(private readonly homey: Homey.App['homey'], private readonly words: Words) {}

  release(messages: readonly Message[]): void {
    for (const { queue, text } of messages) this.body.released.push({ queue: queue.name, message: text });
  }

  report({ name, settings, config, waiting }: Queue, isDefault: boolean): void {
    const { topic, payload } = this.words;
    this.body.status.push({
      qName: name,
      // To m-queue, a released message has left.
      msgQ: [...waiting].filter((message) => !message.isReleased).map(({ text }) => ({ [topic]: name, [payload]: text })),
      maxSize: settings.limit,
      paused: config.closed !== null,
      keepNewest: settings.when_full === 'drop_oldest',
      protect: isDefault || settings.when_empty === 'keep',
    });
  }

  ignore(cause: IgnoredCause, tags: Record<string, string> = {}): void {
    this.body.ignored.push(this.homey.__(`control.${cause}`, tags));
  }

  refuse(error: unknown): void {
    this.body.ignored.push(explain(this.homey, error));
  }
}
