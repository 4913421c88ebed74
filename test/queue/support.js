'use strict';

const sinon = require('sinon');
const { QueueManager } = require('../../.homeybuild/lib/queue/queue-manager');

/** The engine alone, on a fake clock of its own. */
function createEngine({ now = 0, ...options } = {}) {
  // Restored at once, which leaves a clock that replaces no global.
  const time = sinon.createSandbox().useFakeTimers({ now, toFake: ['Date'] });
  time.restore();
  const errors = [];
  const queues = new QueueManager({
    clock: {
      now: () => time.now,
      after(ms, callback) {
        const timer = time.setTimeout(callback, ms);
        return () => time.clearTimeout(timer);
      },
    },
    onError: (error) => errors.push(error),
    ...options,
  });
  return { queues, time, errors };
}

module.exports = { createEngine };
