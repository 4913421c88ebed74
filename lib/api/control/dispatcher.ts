import type Homey from 'homey';
import { readYesNo } from '../../input/choices';
import { quote } from '../../input/errors';
import type { Fields } from '../../input/objects';
import { isBlank } from '../../input/text';
import type { Queue } from '../../queue/queue';
import type { QueueManager } from '../../queue/queue-manager';
import { type Call, HANDLERS, placeData } from './commands';
import type { DefaultGate } from './default-gate';
import { type ControlReply, Reply } from './reply';
import { readRequest, type Request } from './request';
import { isWord, type Words } from './words';

/** A message makes a gate of a new name. `protect` also does that for an empty queue that only has settings. */
function becomesGate(existing: Queue | undefined, request: Request): boolean {
  if (request.kind !== 'command') return request.kind === 'data' && !existing;
  const protects = request.command === 'protect' && !isBlank(request.value) && readYesNo(request.value, 'value');
  return protects && (!existing || (existing.isEmpty && !existing.config.gate));
}

/** Finds the queues that a message of Node-RED's m-queue node is for. */
export class Dispatcher {
  constructor(
    private readonly homey: Homey.App['homey'],
    private readonly queues: QueueManager,
    private readonly defaultGate: DefaultGate,
    private readonly words: Words,
  ) {}

  handle(body: Fields): ControlReply {
    const request = readRequest(body, this.words);
    const reply = new Reply(this.homey, this.words);
    const toAll = isWord(request.topic, this.words.all);

    const deliver = (queue: Queue): void => {
      const call: Call = { queues: this.queues, queue, isDefault: this.isDefault(queue.name), reply };
      if (request.kind === 'data') placeData(call, request.text, toAll);
      else if (request.kind === 'command') HANDLERS[request.command](call, request.value);
    };

    if (request.kind === 'data' && !request.hasPayload) reply.ignore('no_payload', { word: this.words.payload });
    if (request.kind === 'unknown') {
      reply.ignore(isBlank(request.word) ? 'no_command' : 'unknown_command', { word: quote(request.word) });
    } else {
      this.queues.batch(() => (toAll ? this.toAllGates(deliver) : this.toQueue(request, reply, deliver)));
    }
    return reply.body;
  }

  private toAllGates(deliver: (queue: Queue) => void): void {
    const others = this.queues.list().filter((queue) => queue.config.gate && !this.isDefault(queue.name));
    this.defaultGate.use(this.words.default, (queue) => queue.config.gate && deliver(queue));
    others.forEach(deliver);
  }

  private toQueue(request: Request, reply: Reply, deliver: (queue: Queue) => void): void {
    const { topic } = request;
    if (this.isDefault(topic)) {
      this.defaultGate.use(this.words.default, deliver);
      return;
    }
    if (becomesGate(this.queues.find(topic), request)) this.queues.config.makeGate(topic);
    const queue = this.queues.find(topic);
    if (queue) deliver(queue);
    else reply.ignore('unknown_queue', { queue: topic });
  }

  private isDefault(name: string): boolean {
    return isWord(name, this.words.default);
  }
}
