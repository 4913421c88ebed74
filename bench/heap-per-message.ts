'use strict';

const { createEngine } = require('./engine');
const { heapUsed, shortText } = require('./measure');

const COUNT = 10_000;

function bytesPerMessage(settings) {
  const queues = createEngine(settings);
  queues.pause('q');
  const before = heapUsed();
  for (let index = 0; index < COUNT; index++) queues.place('q', shortText(index));
  const bytes = heapUsed() - before;
  queues.clear('q');
  return Math.round(bytes / COUNT);
}

bytesPerMessage({});
console.log(JSON.stringify({ plain: bytesPerMessage({}), expiring: bytesPerMessage({ expiry: 600 }) }));
