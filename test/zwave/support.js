'use strict';

const { pairZwave } = require('../../.sandboxbuild/zwave');
const { startHome } = require('../support/home');
const { configure } = require('../support/queues');

const HOUR = 3_600_000;
/** All that a listening node costs at rest is the timer of its next poll. */
const POLL_TIMER = 1;

/** `sent()` gives the frames that the node has had since the last call, as `frame` or `frame@endpoint`. */
async function pairIn(home, model, options = {}) {
  const paired = await pairZwave(home, model, options);
  const sent = () => paired.node.radio.log.splice(0).map(({ frame, endpoint }) => (endpoint ? `${frame}@${endpoint}` : frame));
  return {
    ...paired,
    home,
    sent,
    atStart: sent(),
    set: (capability, value, setOptions) => home.until(paired.device.set(capability, value, setOptions)),
    async hear(frame, endpoint) {
      paired.node.send(frame, endpoint);
      await home.tick();
    },
  };
}

async function pair(model, { home: homeOptions, ...options } = {}) {
  return pairIn(await startHome(homeOptions), model, options);
}

/** Gives a function that lets ten seconds pass, and lists what a Flow has had from the queue `events` since the last call. */
async function watchEvents(home) {
  await configure(home, 'events', { auto_handle: 0 });
  const runs = await home.record('message_processing', { queue: 'events' });
  return async () => {
    await home.tick(10_000);
    return runs.splice(0).map(({ tags }) => `${tags.subject} ${tags.message}`);
  };
}

/** Pairs a model whose events go to a queue from the start. */
async function pairRouted(model, options = {}) {
  const home = await startHome(options.home);
  const events = await watchEvents(home);
  return { ...await pairIn(home, model, { ...options, settings: { event_queue: 'events', ...options.settings } }), events };
}

module.exports = { HOUR, POLL_TIMER, configure, pair, pairIn, pairRouted, watchEvents };
