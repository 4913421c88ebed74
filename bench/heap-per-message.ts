import type { Fields } from '../lib/input/objects';
import type { Clock } from '../lib/queue/clock';
import { createEngine } from './engine';
import { heapUsed, shortText } from './measure';

const COUNT = 10_000;
/** After 25 days without a restart, times are so large that V8 needs an object for each. */
const AFTER_WEEKS: Clock = { now: () => 2 ** 31 + Math.floor(performance.now()), after: () => () => {} };

function bytesPerMessage(settings: Fields, clock?: Clock): number {
  const queues = createEngine(settings, clock);
  queues.pause('q');
  const before = heapUsed();
  for (let index = 0; index < COUNT; index++) queues.place('q', shortText(index));
  const bytes = heapUsed() - before;
  queues.clear('q');
  return Math.round(bytes / COUNT);
}

bytesPerMessage({});
console.log(JSON.stringify({
  plain: bytesPerMessage({}),
  expiring: bytesPerMessage({ expiry: 600 }),
  expiringAfterWeeks: bytesPerMessage({ expiry: 600 }, AFTER_WEEKS),
}));
