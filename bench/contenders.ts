import { createEngine } from './engine';

const TIME_LIMIT_SECONDS = 60;

type Work = (text: string) => Promise<void>;

export interface Rules {
  hasTimeLimit: boolean;
  atOnce: number;
}

/** After `hold` it keeps what is placed until `run`, which awaits the work for each message and resolves when all are done. */
interface Contender {
  hold(): void;
  place(text: string): unknown;
  run(): Promise<void>;
}

async function flowQueues(work: Work, { hasTimeLimit, atOnce }: Rules): Promise<Contender> {
  const queues = createEngine();
  let onIdle: () => void;
  queues.configure('jobs', { time_limit: hasTimeLimit ? TIME_LIMIT_SECONDS : 'off', at_once: atOnce });
  queues.on('started', ({ message }) => {
    work(message.text).then(() => queues.markHandled('jobs', message.id), console.error);
  });
  queues.on('idle', () => onIdle());
  return {
    hold: () => queues.pause('jobs'),
    place: (text) => queues.place('jobs', text),
    run: () => new Promise((resolve) => {
      onIdle = resolve;
      queues.resume('jobs');
    }),
  };
}

async function pQueue(work: Work, { hasTimeLimit, atOnce }: Rules): Promise<Contender> {
  const { default: PQueue } = await import('p-queue');
  const queue = new PQueue({ concurrency: atOnce, timeout: hasTimeLimit ? TIME_LIMIT_SECONDS * 1000 : undefined });
  return {
    hold: () => queue.pause(),
    place: (text) => queue.add(() => work(text)),
    run: () => queue.start().onIdle(),
  };
}

async function fastq(work: Work, { atOnce }: Rules): Promise<Contender> {
  const { default: { promise } } = await import('fastq');
  const queue = promise(work, atOnce);
  return {
    hold: () => queue.pause(),
    place: (text) => queue.push(text),
    run() {
      const drained = queue.drained();
      queue.resume();
      return drained;
    },
  };
}

interface GateMessage {
  topic: string;
  payload: string;
}

/** The real node, with the least of Node-RED that it needs: no message cloning, no wires, a context in memory. */
async function queueGate(work: Work): Promise<Contender> {
  const register: (red: object) => void = require('node-red-contrib-queue-gate/q-gate'); // eslint-disable-line global-require
  let GateNode!: new (config: object) => object;
  let input: (message: GateMessage) => void;
  let output: (message: GateMessage) => void;
  let stored: [state?: string, waiting?: GateMessage[]] = [];
  const context = {
    get: (_keys: string[], _store: string, done: (...answer: unknown[]) => void) => done(null, stored[0], stored[1]),
    set(_keys: string[], values: typeof stored, _store: string, done: (error: null) => void) {
      stored = values;
      done(null);
    },
  };
  register({
    nodes: {
      registerType(_type: string, constructor: typeof GateNode) {
        GateNode = constructor;
      },
      createNode: (node: object) => Object.assign(node, {
        context: () => context,
        status: () => {},
        send: (message: GateMessage) => output(message),
        on(_event: string, listener: typeof input) {
          input = listener;
        },
      }),
    },
  });
  const commands = Object.fromEntries(['open', 'close', 'toggle', 'queue', 'trigger', 'flush', 'reset', 'default'].map((word) => [`${word}Cmd`, word]));
  const node = new GateNode({ ...commands, controlTopic: 'control', defaultState: 'queueing', maxQueueLength: 0 });
  const next = (): void => input.call(node, { topic: 'control', payload: 'trigger' });
  return {
    hold: () => {},
    place: (payload) => input.call(node, { topic: 'jobs', payload }),
    run: () => new Promise((resolve, reject) => {
      output = ({ payload }) => {
        work(payload).then(() => (stored[1]?.length ? next() : resolve()), reject);
      };
      next();
    }),
  };
}

export const CONTENDERS = { 'Flow Queues': flowQueues, 'p-queue': pQueue, fastq, 'queue-gate': queueGate };

export type ContenderName = keyof typeof CONTENDERS;
