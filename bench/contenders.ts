'use strict';

// Each contender gives { hold(), place(text), run() }. After `hold` it keeps what is placed until `run`,
// which awaits `work(text)` for one message at a time and resolves when all are done.

const { createEngine } = require('./engine');

const TIME_LIMIT_SECONDS = 60;

function flowQueues(work, { timeLimit }) {
  const queues = createEngine();
  let onIdle;
  queues.configure('jobs', { time_limit: timeLimit ? TIME_LIMIT_SECONDS : 'off' });
  queues.on('started', ({ message }) => work(message.text).then(() => queues.markHandled('jobs', message.id)));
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

async function pQueue(work, { timeLimit }) {
  // eslint-disable-next-line import/no-unresolved -- the linter's resolver cannot read `exports`
  const { default: PQueue } = await import('p-queue');
  const queue = new PQueue({ concurrency: 1, timeout: timeLimit ? TIME_LIMIT_SECONDS * 1000 : undefined });
  return {
    hold: () => queue.pause(),
    place: (text) => queue.add(() => work(text)),
    run: () => queue.start().onIdle(),
  };
}

async function fastq(work) {
  const { default: { promise } } = await import('fastq');
  const queue = promise(work, 1);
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

/** The real node, with the least of Node-RED that it needs: no message cloning, no wires, a context in memory. */
async function queueGate(work) {
  const { default: register } = await import('node-red-contrib-queue-gate/q-gate.js');
  let GateNode;
  let input;
  let output;
  let stored = [];
  const context = {
    get: (keys, store, done) => done(null, stored[0], stored[1]),
    set(keys, values, store, done) {
      stored = values;
      done(null);
    },
  };
  register({
    nodes: {
      registerType(type, constructor) {
        GateNode = constructor;
      },
      createNode: (node) => Object.assign(node, {
        context: () => context,
        status() {},
        send: (message) => output(message),
        on(event, listener) {
          input = listener;
        },
      }),
    },
  });
  const commands = Object.fromEntries(['open', 'close', 'toggle', 'queue', 'trigger', 'flush', 'reset', 'default'].map((word) => [`${word}Cmd`, word]));
  const node = new GateNode({ ...commands, controlTopic: 'control', defaultState: 'queueing', maxQueueLength: 0 });
  const next = () => input.call(node, { topic: 'control', payload: 'trigger' });
  return {
    hold() {},
    place: (payload) => input.call(node, { topic: 'jobs', payload }),
    run: () => new Promise((resolve) => {
      output = ({ payload }) => work(payload).then(() => (stored[1].length > 0 ? next() : resolve()));
      next();
    }),
  };
}

module.exports = { 'Flow Queues': flowQueues, 'p-queue': pQueue, fastq, 'queue-gate': queueGate };
