'use strict';

const { startHome } = require('../support/home');
const zigbee = require('../../.sandboxbuild/zigbee');

/** Long enough for a node to be set up, and for a sleeper to fall asleep again. */
const SETTLE_MS = 15_000;
const MINUTE = 60_000;
const HOUR = 60 * MINUTE;

const unplugged = { prepare: (node) => Object.assign(node.connection, { powered: false }) };

/** The bytes of a frame with `..` for its sequence number. */
function withoutSequence({ hex }) {
  const at = parseInt(hex.slice(0, 2), 16) & 0x04 ? 6 : 2;
  return `${hex.slice(0, at)}..${hex.slice(at + 2)}`;
}

/** Pairs a model, in a new home unless one is given, and lets the app set it up. */
async function pair(model, { home: given, ...options } = {}) {
  const home = given ?? await startHome();
  const paired = await zigbee.pairZigbee(home, model, options);
  await home.tick(SETTLE_MS);
  const { node, device } = paired;
  const frames = node.record();

  return {
    ...paired,
    home,
    /** The frames that have reached the node since the last call, as `endpoint/cluster bytes`. */
    sent: () => frames.splice(0).map((frame) => `${frame.endpoint}/${frame.cluster} ${withoutSequence(frame)}`),
    /** Lets the node send exactly these bytes. */
    async hear(cluster, hex, meta) {
      node.send(cluster, hex, meta);
      await home.tick(200);
    },
    /** Changes an attribute from outside. */
    async change(attribute, value) {
      node.set(attribute, value);
      await home.tick(200);
    },
    /** Sets capabilities together, as the cards of one Flow do. */
    async set(values, capabilityOptions) {
      await home.until(Promise.all(Object.entries(values).map(([id, value]) => device.set(id, value, capabilityOptions))));
      await home.tick(200);
    },
    save: (settings) => home.until(device.setSettings(settings)),
  };
}

/** Changes several attributes from outside. */
function setAll(node, values) {
  for (const [name, value] of Object.entries(values)) node.set(name, value);
}

/** Handles every message of a queue at once, and gives a growing list of them as `subject message`. */
async function watchQueue(home, queue) {
  const seen = [];
  await home.addFlow({
    trigger: { card: 'message_processing', args: { queue } },
    actions: [
      ({ subject, message }) => seen.push(`${subject} ${message}`),
      { card: 'message_mark_handled', args: { queue, id: '[[id]]' } },
    ],
  });
  return seen;
}

/** Pairs a model with an event queue, whose messages are `seen`. */
async function pairWatched(model, { settings, ...options } = {}) {
  const home = await startHome();
  const seen = await watchQueue(home, 'events');
  return { ...await pair(model, { ...options, home, settings: { event_queue: 'events', ...settings } }), seen };
}

module.exports = { ...zigbee, HOUR, MINUTE, SETTLE_MS, pair, pairWatched, setAll, startHome, unplugged, watchQueue };
