'use strict';

// node --expose-gc bench/throughput.js CONTENDER DEPTH [time-limit]
// One queue lives through all rounds, as in an app. No collection is forced between them:
// V8 would throw its compiled code away, and each round would measure a cold start.

const assert = require('node:assert/strict');
const contenders = require('./contenders');
const { heapUsed, median, report, shortText } = require('./measure');

const [name, depthText, option] = process.argv.slice(2);
const depth = Number(depthText);
const WARM_UP_MS = 1000;
const MEASURE_MS = 3000;

report(async () => {
  const texts = Array.from({ length: depth }, (_, index) => shortText(index));
  let done = 0;
  async function work(text) {
    if (text === texts[done]) done++;
  }
  const queue = await contenders[name](work, { timeLimit: option === 'time-limit' });

  queue.hold();
  const before = heapUsed();
  for (let index = 0; index < depth; index++) queue.place(shortText(index));
  const bytes = Math.round((heapUsed() - before) / depth);
  await queue.run();

  /** The median milliseconds of the rounds that start within `ms`. */
  async function repeatFor(ms) {
    const times = [];
    for (const end = performance.now() + ms; performance.now() < end;) {
      done = 0;
      queue.hold();
      const start = performance.now();
      for (const text of texts) queue.place(text);
      await queue.run();
      times.push(performance.now() - start);
      assert.equal(done, depth, 'Not every message came, in order');
    }
    return median(times);
  }

  await repeatFor(WARM_UP_MS);
  return { perSecond: Math.round((depth / await repeatFor(MEASURE_MS)) * 1000), bytes };
});
