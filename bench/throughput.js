'use strict';

// node --expose-gc bench/throughput.js CONTENDER DEPTH [time-limit]

const assert = require('node:assert/strict');
const contenders = require('./contenders');
const { heapUsed, medianMs, report, shortText } = require('./measure');

const [name, depthText, option] = process.argv.slice(2);
const depth = Number(depthText);
const create = () => contenders[name]({ timeLimit: option === 'time-limit' });

async function perSecond() {
  const texts = Array.from({ length: depth }, (_, index) => shortText(index));
  const ms = await medianMs(async () => {
    const queue = await create();
    return async () => {
      let done = 0;
      for (const text of texts) queue.place(text);
      await queue.run(async (text) => {
        if (text === texts[done]) done++;
      });
      assert.equal(done, depth, 'Not every message came, in order');
    };
  }, { warmUps: Math.max(2, 100_000 / depth), rounds: 5 });
  return Math.round((depth / ms) * 1000);
}

async function bytesPerMessage() {
  const queue = await create();
  const before = heapUsed();
  for (let index = 0; index < depth; index++) queue.place(shortText(index));
  const bytes = heapUsed() - before;
  await queue.run(async () => {});
  return Math.round(bytes / depth);
}

report(async () => ({ perSecond: await perSecond(), bytes: await bytesPerMessage() }));
