'use strict';

const assert = require('node:assert/strict');
const { startHome } = require('../support/home');

const MINUTE = 60_000;
const CARDS = {
  busy: 'queue_busy',
  processing: 'message_processing',
  stuck: 'queue_stuck',
  handled: 'message_handled',
  failed: 'message_failed',
  dequeued: 'message_dequeued',
  idle: 'queue_idle',
};
const NAMES = Object.fromEntries(Object.entries(CARDS).map(([name, card]) => [card, name]));

/** The most entries in any window of `ms`, both ends included. */
function mostWithin(entries, ms) {
  let first = 0;
  return entries.reduce((most, { at }, index) => {
    while (entries[first].at < at - ms) first++;
    return Math.max(most, index - first + 1);
  }, 0);
}

const longestSilence = (entries) => Math.max(0, ...entries.slice(1).map(({ at }, index) => at - entries[index].at));

/** The entries of one queue or of all, and of one trigger or of all. */
function only(entries, queue, name) {
  return entries.filter((entry) => (!queue || entry.queue === queue) && (!name || entry.name === name));
}

/** Such as `busy`, `processing a` and `failed a error`. */
const story = (entries) => entries.map(({ name, message, reason }) => [name, message, reason].filter(Boolean).join(' '));

/**
 * A home in which Homey sees each trigger up to 200 ms late, with a Flow for every queue on the triggers in `listen`.
 * `fired` lists the app's `trigger()` calls, and `heard` those that Homey accepted. Times are milliseconds from the start.
 */
async function startLagging({ listen = Object.keys(CARDS), seed = 1, ...options } = {}) {
  const home = await startHome({ triggerDelay: { ms: 200, seed }, ...options });
  const startedAt = home.clock.now;
  const now = () => home.clock.now - startedAt;
  const [fired, heard] = [[], []];
  const entry = (card, tags) => ({ ...tags, name: NAMES[card], at: now() });

  function spy() {
    for (const id of Object.values(CARDS)) {
      const card = home.homey.flow.getTriggerCard(id);
      const trigger = card.trigger.bind(card);
      card.trigger = (tags, state) => {
        fired.push(entry(id, tags));
        return trigger(tags, state);
      };
    }
  }

  spy();
  home.events.on('trigger', (card, tags) => heard.push(entry(card, tags)));
  for (const name of listen) await home.record(CARDS[name], { queue: '*' });

  return {
    home,
    fired,
    heard,
    now,
    wait: (seconds) => home.tick(Math.round(seconds * 1000)),
    run: (card, queue, args = {}) => home.runAction(card, { queue, ...args }),
    place: (queue, message, seconds = 0) => home.runAction('message_place_timed', { queue, message, seconds }),
    configure: (queue, setting, value) => home.runAction('queue_configure', { queue, setting, value: String(value) }),
    usage: async () => (await home.api('GET', '/settings')).triggers,

    async placeAll(queue, messages, seconds = 0) {
      for (const message of messages) await this.place(queue, message, seconds);
    },

    /** Homey rejects these triggers from now on, and no others. */
    reject(...names) {
      home.flows.failTriggers = (card) => names.includes(NAMES[card]);
    },

    async restart(outageSeconds = 2) {
      home.powerOff();
      await this.wait(outageSeconds);
      await home.powerOn();
      spy();
    },

    assertSafe() {
      for (const name of Object.keys(CARDS)) {
        const [second, minute] = [1000, MINUTE].map((ms) => mostWithin(only(heard, null, name), ms));
        assert.ok(second <= 10 && minute <= 100, `Homey counted ${name} ${second} times in a second and ${minute} in a minute`);
      }
      assert.deepEqual(home.flows.switchedOff, []);
    },
  };
}

function assertAtMost(value, most, what) {
  assert.ok(value <= most, `${what}: ${value}, where at most ${most} is right`);
}

module.exports = { CARDS, MINUTE, assertAtMost, longestSilence, mostWithin, only, startLagging, story };
