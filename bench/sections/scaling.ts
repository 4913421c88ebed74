// Nanoseconds per operation on engines that are kept at their size: a small one, one that is ten times as large, and the large
// one again with the work confined to a part as small as the first. That last one tells the algorithm from the processor's cache.

import type { Clock } from '../../lib/queue/clock';
import type { Message } from '../../lib/queue/message';
import type { TypedOptions } from '../../lib/queue/message-options';
import type { QueueManager } from '../../lib/queue/queue-manager';
import { createEngine } from '../engine';
import { measureApart, median, shortText } from '../measure';
import { table, times } from '../table';

const BATCH = 100;
const BATCHES = 100;
const ROUNDS = 8;
const DAY = 86_400;

interface Size {
  queueCount: number;
  depth: number;
}

/** Where one waiting message is. */
interface Slot {
  name: string;
  options: TypedOptions;
  id: string;
}

/** A fresh copy of a slot, as arguments from Homey are, and the slot itself. */
type Picked = Slot & { slot: Slot };

interface Engine {
  clock: Clock & { advance(ms: number): void };
  queues: QueueManager;
  pick(): Picked;
  size: number;
}

type Operation = (engine: Engine, slots: Picked[], timed: <Result>(work: () => Result) => Result) => void;

/** The engine has one timer, and here the benchmark decides when it fires. */
function manualClock(): Engine['clock'] {
  let now = 0;
  let timer: (() => void) | null = null;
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
      timer?.();
    },
  };
}

/** Every queue is processing one message. The waiting ones all have a key and a deadline, so no index or heap is empty. */
function populate({ queueCount, depth }: Size, used = { queueCount, depth }): Engine {
  const clock = manualClock();
  const queues = createEngine({ expiry: DAY, stuck_after: DAY }, clock);
  const slots: Slot[] = [];
  for (let index = 0; index < queueCount * depth; index++) {
    const slot = { name: `queue ${index % queueCount}`, options: { key: `key${index}` }, id: '' };
    if (index < queueCount) queues.place(slot.name, 'first');
    slot.id = queues.place(slot.name, shortText(index), slot.options).message.id;
    if (index % queueCount < used.queueCount && index < queueCount * used.depth) slots.push(slot);
  }
  let picks = 0;
  // A prime stride visits the slots in a scattered order, each once.
  const pick = (): Picked => {
    const slot = slots[(picks++ * 7919) % slots.length];
    return { ...JSON.parse(JSON.stringify(slot)), slot };
  };
  return { clock, queues, pick, size: queues.usage.messages };
}

function placeAll({ queues }: Engine, slots: Slot[], options?: TypedOptions): Message[] {
  return slots.map(({ name }) => queues.place(name, 'job', options).message);
}

function dequeueAll({ queues }: Engine, messages: Message[]): void {
  for (const { queue, id } of messages) queues.dequeue(queue.name, id);
}

// Each does a batch and puts things back as they were. Only what it gives to `timed` counts.
const OPERATIONS: Record<string, Operation> = {
  place: (engine, slots, timed) => dequeueAll(engine, timed(() => placeAll(engine, slots))),

  mark(engine, slots, timed) {
    const { queues } = engine;
    placeAll(engine, slots);
    timed(() => slots.forEach(({ name }) => queues.markHandled(name, queues.find(name)?.processing?.id)));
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

function nanoseconds(operation: Operation, engine: Engine): number {
  const spans: number[] = [];
  for (let batch = 0; batch < BATCHES; batch++) {
    operation(engine, Array.from({ length: BATCH }, engine.pick), (work) => {
      const start = performance.now();
      const result = work();
      spans.push(performance.now() - start);
      return result;
    });
  }
  if (engine.queues.usage.messages !== engine.size) throw new Error('The engine did not keep its size');
  return Math.round((median(spans) / BATCH) * 1e6);
}

/** The figures are named like `place:small`. */
export function measure(small: Size, large: Size): Record<string, number> {
  return Object.fromEntries(Object.entries(OPERATIONS).flatMap(([name, operation]) => {
    const runs = Object.entries({ small: populate(small), large: populate(large), confined: populate(large, small) })
      .map(([size, engine]) => ({ size, engine, rounds: new Array<number>() }));
    for (let round = 0; round < ROUNDS; round++) {
      for (const { engine, rounds } of runs) rounds.push(nanoseconds(operation, engine));
    }
    return runs.map(({ size, rounds }) => [`${name}:${size}`, median(rounds)]);
  }));
}

function printTable(labels: string[], ...sizes: [small: Size, large: Size]): void {
  const figures = measureApart(__filename, measure, sizes);
  table(['Nanoseconds', ...labels, 'Ratio', 'Confined to a tenth'], Object.keys(OPERATIONS).map((name) => {
    const [small = NaN, large = NaN, confined = NaN] = ['small', 'large', 'confined'].map((size) => figures[`${name}:${size}`]);
    return [name, small, large, times(large / small), times(confined / small)];
  }));
}

export function print(): void {
  printTable(['1,000 deep', '10,000 deep'], { queueCount: 1, depth: 1000 }, { queueCount: 1, depth: 10_000 });
  printTable(['100 queues', '1,000 queues'], { queueCount: 100, depth: 10 }, { queueCount: 1000, depth: 10 });
}
