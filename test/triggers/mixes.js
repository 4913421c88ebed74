'use strict';

// Random homes for the test of the promises, and what happens in them.

const fc = require('fast-check');
const { addWorker, numbered } = require('../cards/support');
const { CARDS, startLagging } = require('./support');

const ms = (min, max) => fc.integer({ min: min * 1000, max: max * 1000 });
const sometimes = (arbitrary) => fc.oneof(fc.constant(null), arbitrary);
const someTriggers = fc.subarray(Object.keys(CARDS), { minLength: 1 });

/** Three starts every 12 s or more are the 15 a minute that light queues may make. */
const lightGroup = fc.record({
  gap: ms(12, 16),
  messages: fc.array(fc.record({ queue: fc.constantFrom('a', 'b', 'c'), seconds: fc.constantFrom(0, 0.4, 3) }), { minLength: 1, maxLength: 3 }),
});

/** Each `after` counts from the start of the flood, and leans to its first seconds, which are the hardest for everyone else. */
const mixes = fc.record({
  seed: fc.nat(),
  triggerResolves: fc.constantFrom('at-once', 'after-flows'),
  listen: fc.oneof(fc.constant(['busy', 'handled', 'idle']), fc.subarray(['busy', 'handled', 'idle'])),
  flood: fc.record({
    kind: fc.constantFrom('instant', 'marked', 'several', 'stream', 'names', 'names'),
    at: ms(0, 14),
    count: fc.oneof(fc.constant(160), fc.integer({ min: 30, max: 160 })),
    names: fc.constantFrom(2, 8, 32, 80, 160),
  }),
  lights: fc.option(fc.record({
    after: fc.oneof(ms(0, 0.5), ms(-14, 14)),
    groups: fc.array(lightGroup, { minLength: 1, maxLength: 11, size: 'max' }),
  }), { freq: 4 }),
  doorbellAfter: fc.oneof(ms(2, 4), ms(2, 100)),
  trouble: sometimes(fc.record({
    persist: fc.boolean(),
    rejection: sometimes(fc.record({ after: ms(0, 120), for: ms(10, 100), names: fc.oneof(fc.constant(['handled']), someTriggers) })),
    // A queue is on disk once it has held messages for 10 s. What it fired before an earlier crash cannot be known afterwards.
    restart: sometimes(fc.record({ after: fc.oneof(ms(15, 40), ms(15, 150)), outage: fc.constantFrom(2, 5, 40) })),
  })),
});

function floodSteps(q, { kind, at, count, names }) {
  const texts = numbered(count);
  if (kind === 'stream') return texts.map((text, index) => [at + index * 100, () => q.place('flood', text)]);
  return texts.map((text, index) => [at, () => {
    if (kind === 'marked') return q.run('message_place', 'flood', { message: text });
    return q.place(kind === 'names' ? `flood ${index % names}` : 'flood', text, kind === 'several' ? 0.3 : 0);
  }]);
}

/** Beside a burst over many names only a lone arrival has a promise. */
function lightSteps(q, { flood, lights, doorbellAfter }, placed) {
  const place = (at, queue, seconds, isSingle) => [at, () => {
    const message = `${placed.length}`;
    placed.push({ at: q.now(), queue, message, seconds, isSingle });
    return q.place(queue, message, seconds);
  }];
  if (!lights) return [];
  if (flood.kind === 'names') return [place(flood.at + doorbellAfter, 'doorbell', 0, false)];
  let at = Math.max(flood.at + lights.after, 0);
  return lights.groups.flatMap(({ gap, messages }, index) => {
    if (index > 0) at += gap;
    return messages.map(({ queue, seconds }, position) => place(at, queue, seconds, position === 0));
  });
}

/** A garden is watered through the trouble, and after a restart the flood comes again. */
function troubleSteps(q, { flood, trouble: { persist, rejection, restart } }) {
  const steps = [
    [0, () => q.configure('garden', 'persist', persist ? 'yes' : 'no')],
    [0, () => q.placeAll('garden', numbered(12), 12)],
  ];
  if (rejection) {
    const at = flood.at + rejection.after;
    steps.push([at, () => q.reject(...rejection.names)], [at + rejection.for, () => q.reject()]);
  }
  if (restart) {
    const at = flood.at + restart.after;
    steps.push([at, () => q.restart(restart.outage)], ...floodSteps(q, { ...flood, at }));
  }
  return steps;
}

/** Lives through a mix until all is quiet. Gives the home, and the light messages that were placed. */
async function live(mix) {
  const { seed, triggerResolves, flood, trouble } = mix;
  const q = await startLagging({ seed, triggerResolves, listen: ['processing', 'failed', ...mix.listen] });
  if (flood.kind === 'marked') await addWorker(q.home, 'flood');
  if (flood.kind === 'several') await q.configure('flood', 'at_once', 5);
  const placed = [];
  const steps = [...floodSteps(q, flood), ...lightSteps(q, mix, placed), ...(trouble ? troubleSteps(q, mix) : [])];
  for (const [at, step] of steps.sort(([a], [b]) => a - b)) {
    if (at > q.now()) await q.home.tick(at - q.now());
    await step();
  }
  await q.wait(600);
  return { q, placed };
}

module.exports = { live, mixes };
