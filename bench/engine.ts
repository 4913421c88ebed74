'use strict';

const { homeyClock } = require('../.homeybuild/lib/homey/clock');
const { QueueManager } = require('../.homeybuild/lib/queue/queue-manager');

const PLENTY = 10_000_000;

/** The built engine as the app creates it, with its limits out of the way. */
function createEngine(settings = {}, clock = homeyClock(globalThis)) {
  const queues = new QueueManager({
    clock,
    idPrefix: 'k3j9x0ab-',
    limits: { waiting: PLENTY, queues: PLENTY, messages: PLENTY, characters: 100 * PLENTY },
    onError(error) {
      throw error;
    },
  });
  queues.config.setDefaults({ limit: PLENTY, ...settings });
  return queues;
}

module.exports = { createEngine };
