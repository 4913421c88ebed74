'use strict';

// node --expose-gc bench/scaling.js QUEUES DEPTH
// Nanoseconds per operation, on an engine that is kept at that size.

const { createEngine } = require('./engine');
const { median, report, shortText } = require('./measure');

const [queueCount, depth] = process.argv.slice(2).map(Number);
const BATCH = 100;
const BATCHES = 600;
const DAY = 86_400;

/** The engine has one timer, and here the benchmark decides when it fires. */
function manualClock() {
  let now = 0;
  let timer = null;
  return {
    now: () => now,
    after(ms, callback) {
      timer = callback;
      return () => {
        timer = null;
      };
    },
    advance(ms) {
      now += ms;
      timer();
    },
  };
}

/** Every queue is processing one message. The waiting ones all have a key and a deadline, so no index or heap is empty. */
function populate() {
  const clock = manualClock();
  const queues = createEngine({ expiry: DAY, stuck_after: DAY }, clock);
  const slots = [];
  for (let index = 0; index < queueCount * depth; index++) {
    const slot = { name: `queue ${index % queueCount}`, options: { key: `key${index}` } };
    if (index < queueCount) queues.place(slot.name, 'first');
    slot.id = queues.place(slot.name, shortText(index), slot.options).message.id;
    slots.push(slot);
  }
  let turn = 0;
  // A prime stride visits the slots in a scattered order, each once.
  const pick = () => slots[(turn++ * 7919) % slots.length];
  return { clock, queues, pick };
}

function placeAll({ queues }, slots, options) {
  return slots.map(({ name }) => queues.place(name, 'job', options).message);
}

function dequeueAll({ queues }, messages) {
  for (const { queue, id } of messages) queues.dequeue(queue.name, id);
}

// Each does a batch and puts things back as they were. Only what it gives to `timed` counts.
const OPERATIONS = {
  place: (engine, slots, timed) => dequeueAll(engine, timed(() => placeAll(engine, slots))),

  mark(engine, slots, timed) {
    const { queues } = engine;
    placeAll(engine, slots);
    timed(() => slots.forEach(({ name }) => queues.markHandled(name, queues.find(name).processing.id)));
  },

  'remove by id': ({ queues }, slots, timed) => {
    timed(() => slots.forEach(({ name, id }) => queues.dequeue(name, id)));
    for (const slot of slots) slot.id = queues.place(slot.name, 'job', slot.options).message.id;
  },

  'keyed replace': ({ queues }, slots, timed) => timed(() => slots.forEach(({ name, options }) => queues.place(name, 'job', options))),

  delay: (engine, slots, timed) => dequeueAll(engine, timed(() => {
    const messages = placeAll(engine, slots, { delay: 1 });
    engine.clock.advance(1000);
    return messages;
  })),

  expiry: (engine, slots, timed) => timed(() => {
    placeAll(engine, slots, { expiry: 1 });
    engine.clock.advance(1000);
  }),
};

function nanoseconds(operation) {
  const engine = populate();
  const times = [];
  global.gc();
  for (let batch = 0; batch < 2 * BATCHES; batch++) {
    operation(engine, Array.from({ length: BATCH }, engine.pick), (work) => {
      const start = performance.now();
      const result = work();
      times.push(performance.now() - start);
      return result;
    });
  }
  if (engine.queues.usage.messages !== queueCount * (depth + 1)) throw new Error('The engine did not keep its size');
  return Math.round((median(times.slice(BATCHES)) / BATCH) * 1e6);
}

report(async () => Object.fromEntries(Object.entries(OPERATIONS).map(([name, operation]) => [name, nanoseconds(operation)])));
