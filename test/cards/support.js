'use strict';

const { sleep, startHome } = require('../support/home');
const { details, queueNames } = require('../support/queues');

const TRIGGERS = {
  processing: 'message_processing',
  handled: 'message_handled',
  failed: 'message_failed',
  dequeued: 'message_dequeued',
  busy: 'queue_busy',
  idle: 'queue_idle',
  stuck: 'queue_stuck',
};

/** A home with a Flow on every trigger card, and short ways to run the cards on one queue. Times are seconds. */
async function startQueue(queue = 'jobs', options = {}) {
  const home = await startHome(options);
  const seen = {};
  for (const [name, card] of Object.entries(TRIGGERS)) seen[name] = await home.record(card, { queue: '*' });

  async function run(card, args = {}, checks = {}) {
    const tags = await home.runAction(card, { queue, ...args }, checks);
    await home.tick();
    return tags;
  }

  return {
    home,
    seen,
    run,
    is: (card, args = {}) => home.runCondition(card, { queue, ...args }),
    wait: (seconds) => home.tick(seconds * 1000),
    status: (name = queue) => run('queue_status', { queue: name }),
    texts: (trigger) => seen[trigger].map(({ tags }) => tags.message),
    reasons: (trigger) => seen[trigger].map(({ tags }) => `${tags.message} ${tags.reason}`),
    timeline: (trigger) => seen[trigger].map(({ at, tags }) => `${tags.message ?? tags.queue}@${at / 1000}`),
    waitingTexts: async (name = queue) => (await details(home, name)).messages.map(({ message }) => message),
    listed: () => queueNames(home),

    async place(...messages) {
      for (const message of messages) await run('message_place', { message });
    },

    async configure(settings, name = queue) {
      for (const [setting, value] of Object.entries(settings)) await run('queue_configure', { queue: name, setting, value: String(value) });
    },

    /** Runs a card that takes an id on the processing message. */
    async onCurrent(card, args = {}) {
      const { id } = await run('message_get_processing', { queue: args.queue ?? queue });
      return run(card, { id, ...args });
    },
  };
}

/** An Advanced Flow that works on each message for `secondsFor(message)` and then marks it. */
function addWorker(home, queue, secondsFor = () => 0) {
  return home.addFlow({
    advanced: true,
    trigger: { card: 'message_processing', args: { queue } },
    actions: [
      async ({ message }) => {
        const ms = secondsFor(message) * 1000;
        if (ms > 0) await sleep(ms);
      },
      { card: 'message_mark_handled', args: { queue: '[[queue]]', id: '[[id]]' } },
    ],
  });
}

const numbered = (count, prefix = '') => Array.from({ length: count }, (_, index) => `${prefix}${index + 1}`);

module.exports = { startQueue, addWorker, numbered };
