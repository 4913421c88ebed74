'use strict';

// Each contender gives { place(text), run(work) }. It holds what is placed until `run`, which awaits
// `work(text)` for one message at a time and resolves when all are done.

const { createEngine } = require('./engine');

const TIME_LIMIT_SECONDS = 60;

function flowQueues({ timeLimit }) {
  const queues = createEngine(timeLimit ? { time_limit: TIME_LIMIT_SECONDS } : {});
  queues.pause('jobs');
  return {
    place: (text) => queues.place('jobs', text),
    run: (work) => new Promise((resolve) => {
      queues.on('started', ({ message }) => work(message.text).then(() => queues.markHandled('jobs', message.id)));
      queues.on('idle', resolve);
      queues.resume('jobs');
    }),
  };
}

async function pQueue({ timeLimit }) {
  // eslint-disable-next-line import/no-unresolved -- the linter's resolver cannot read `exports`
  const { default: PQueue } = await import('p-queue');
  const queue = new PQueue({ concurrency: 1, autoStart: false, timeout: timeLimit ? TIME_LIMIT_SECONDS * 1000 : undefined });
  let worker;
  return {
    place: (text) => queue.add(() => worker(text)),
    run(work) {
      worker = work;
      return queue.start().onIdle();
    },
  };
}

async function fastq() {
  const { default: { promise } } = await import('fastq');
  let worker;
  const queue = promise((text) => worker(text), 1);
  queue.pause();
  return {
    place: (text) => queue.push(text),
    run(work) {
      worker = work;
      const drained = queue.drained();
      queue.resume();
      return drained;
    },
  };
}

/** The real node, with the least of Node-RED that it needs: no message cloning, no wires, a context in memory. */
async function queueGate() {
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
    place: (payload) => input.call(node, { topic: 'jobs', payload }),
    run: (work) => new Promise((resolve) => {
      output = ({ payload }) => work(payload).then(() => (stored[1].length > 0 ? next() : resolve()));
      next();
    }),
  };
}

module.exports = { 'Flow Queues': flowQueues, 'p-queue': pQueue, fastq, 'queue-gate': queueGate };
