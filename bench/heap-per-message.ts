import type { Fields } from '../lib/input/objects';
import { createEngine } from './engine';
import { heapUsed, shortText } from './measure';

const COUNT = 10_000;

function bytesPerMessage(settings: Fields): number {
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
