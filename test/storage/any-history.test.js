'use strict';

const assert = require('node:assert/strict');
const fc = require('fast-check');

const { stopHomes } = require('../support/home');
const { persistentHome } = require('./support');

const NAMES = ['a', 'b'];
const FIELDS = ['id', 'text', 'attempts', 'count', 'placedAt', 'isDelayed', 'isReleased'];
const name = fc.constantFrom(...NAMES);
const options = fc.record({
  key: fc.constantFrom('k', 'l'),
  on_duplicate: fc.constantFrom('replace', 'append', 'skip'),
  urgent: fc.boolean(),
  delay: fc.constantFrom(1, 20),
  seconds: fc.constantFrom(1, 20),
  expiry: fc.constantFrom(1, 20),
}, { requiredKeys: [] });
const settings = fc.constantFrom(
  { persist: true }, { persist: true }, { persist: false }, { persist: 'default' }, { gap: 7 }, { gap: 0 },
  { limit: 2, when_full: 'drop_oldest' }, { time_limit: 3, auto_attempts: 3 }, { when_empty: 'forget' },
  { at_once: 3 }, { at_once: 1 }, { quota: 2, quota_period: 30 }, { quota: 'off' },
);

const call = (method, ...args) => fc.tuple(fc.constant(method), ...args);
const engineCall = fc.oneof(
  { arbitrary: call('place', name, fc.string(), options), weight: 6 },
  { arbitrary: call('configure', name, settings), weight: 3 },
  { arbitrary: call('mark', name), weight: 2 },
  call('placeOnly', name, fc.string()),
  call('release', name, fc.constant(1)),
  call('makeGate', name),
  call('pauseFor', name, fc.constantFrom(3, 60)),
  call('takeTurnIfFree', name, fc.constant(30)),
  fc.tuple(fc.constantFrom('pause', 'resume', 'drop', 'clear'), fc.constantFrom(...NAMES, '*')),
);
const step = fc.oneof(
  { arbitrary: fc.record({ calls: fc.array(engineCall, { minLength: 1, maxLength: 4 }) }), weight: 8 },
  { arbitrary: fc.record({ waitMs: fc.constantFrom(1000, 5000, 40_000) }), weight: 2 },
  fc.record({ persistGates: fc.boolean() }),
);

function perform(queues, [method, queue, ...args]) {
  const { processing } = method === 'mark' ? queues.inspect(queue) : {};
  try {
    if (method === 'makeGate') queues.config.makeGate(queue);
    else if (method !== 'mark') queues[method](queue, ...args);
    else if (processing) queues.markHandled(queue, processing.id);
  } catch (error) {
    if (error.code !== 'queue_full') throw error;
  }
}

/** What must outlive a restart: all of a persistent queue, and of any other its profile, timed pause and turns. */
function lasting({ app: { queues, storage } }, { isRestored }) {
  return NAMES.map((each) => {
    const { config, settings: { persist }, active, waiting, gapEndsAt, pauses, quota } = queues.inspect(each);
    const isPersistent = config.own.settings.persist ?? (persist || (config.gate !== null && storage.persistGates));
    const isWhole = isPersistent || isRestored;
    const msUntil = (at) => Math.max(at - performance.now(), 0);
    const messages = [...active.map(({ message }) => message).sort((a, b) => a.position - b.position), ...waiting]
      .filter(({ kind }) => isWhole || kind === 'turn')
      .map((message) => FIELDS.map((field) => message[field]));
    const gate = isWhole || JSON.stringify(config.own) !== '{"settings":{}}' ? config.gate : null;
    const waits = isWhole ? { gap: msUntil(gapEndsAt), starts: quota.starts } : { gap: 0, starts: [] };
    return JSON.stringify({ own: config.own, gate, messages, pause: msUntil(pauses.until), ...waits });
  }).map((json) => JSON.parse(json));
}

describe('a restart after any history', () => {
  it('brings back all that is persistent, and nothing else', async function tryHistories() {
    this.timeout(0);
    const history = fc.array(step, { minLength: 5, maxLength: 25 });
    await fc.assert(fc.asyncProperty(history, fc.nat(3), async (steps, loseSettingsWrites) => {
      const home = await persistentHome('keeps the database');
      const { queues, storage } = home.app;
      for (const { calls, waitMs, persistGates } of steps) {
        if (calls) queues.batch(() => calls.forEach((each) => perform(queues, each)));
        else if (waitMs) await home.tick(waitMs);
        else storage.setPersistGates(persistGates);
      }
      await home.tick();
      const before = lasting(home, { isRestored: false });

      await home.restart({ loseSettingsWrites });

      assert.deepEqual(lasting(home, { isRestored: true }), before);
      assert.deepEqual(home.errors, []);
    }).afterEach(stopHomes), { seed: 1, numRuns: Number(process.env.HISTORY_RUNS ?? 30) });
  });
});
