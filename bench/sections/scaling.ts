'use strict';

// node --expose-gc bench/scaling.js depth|queues
// Nanoseconds per operation on engines that are kept at their size: a small one, one that is ten times as large, and the large
// one again with the work confined to a part as small as the first. That last one tells the algorithm from the processor's cache.

const { createEngine } = require('./engine');
const { median, report, shortText } = require('./measure');

const SMALL = { depth: { queueCount: 1, depth: 1000 }, queues: { queueCount: 100, depth: 10 } }[process.argv[2]];
const LARGE = { depth: { queueCount: 1, depth: 10_000 }, queues: { queueCount: 1000, depth: 10 } }[process.argv[2]];
const BATCH = 100;
const BATCHES = 100;
const ROUNDS = 8;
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
function populate({ queueCount, depth }, used = { queueCount, depth }) {
  const clock = manualClock();
  const queues = createEngine({ expiry: DAY, stuck_after: DAY }, clock);
  const slots = [];
  for (let index = 0; index < queueCount * depth; index++) {
    const slot = { name: `queue ${index % queueCount}`, options: { key: `key${index}` } };
    if (index < queueCount) queues.place(slot.name, 'first');
    slot.id = queues.place(slot.name, shortText(index), slot.options).message.id;
    if (index % queueCount < used.queueCount && index < queueCount * used.depth) slots.push(slot);
  }
  let turn = 0;
  // A prime stride visits the slots in a scattered order, each once. Arguments are fresh copies, as they are from Homey.
  const pick = () => {
    const slot = slots[(turn++ * 7919) % slots.length];
    return { ...JSON.parse(JSON.stringify(slot)), slot };
  };
  return { clock, queues, pick, size: queues.usage.messages };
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
    for (const { name, options, slot } of slots) slot.id = queues.place(name, 'job', options).message.id;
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

function medianMs(operation, engine) {
  const times = [];
  for (let batch = 0; batch < BATCHES; batch++) {
    operation(engine, Array.from({ length: BATCH }, engine.pick), (work) => {
      const start = performance.now();
      const result = work();
      times.push(performance.now() - start);
      return result;
    });
  }
  if (engine.queues.usage.messages !== engine.size) throw new Error('The engine did not keep its size');
  return median(times);
}

report(async () => Object.fromEntries(Object.entries(OPERATIONS).flatMap(([name, operation]) => {
  const engines = { small: populate(SMALL), large: populate(LARGE), confined: populate(LARGE, SMALL) };
  const rounds = Array.from({ length: ROUNDS }, () => Object.values(engines).map((engine) => medianMs(operation, engine)));
  return Object.keys(engines).map((size, index) => {
    return [`${name}:${size}`, Math.round((median(rounds.map((round) => round[index])) / BATCH) * 1e6)];
  });
})));
