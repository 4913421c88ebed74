'use strict';

const assert = require('node:assert/strict');

const { LibraryBoard, ReadmeBoard, startParticle } = require('../../.sandboxbuild/particle');
const { startHome } = require('../support/home');

const SECOND = 1000;
const MINUTE = 60 * SECOND;

function readmeBoard(options = {}) {
  return new ReadmeBoard({
    name: 'Shed',
    instances: [{ class: 'socket', values: { onoff: 0, measure_power: 0 }, actions: { blink: 'Blink the LED', beep: 'Beep twice' } }],
    settings: [{ n: 'Night mode', t: 0, v: 1 }, { n: 'Interval', t: 1, v: 60 }, { n: 'Offset', t: 2, v: 0.5 }],
    ...options,
  });
}

function libraryBoard(options = {}) {
  return new LibraryBoard({
    name: 'Porch',
    nodes: [{ class: 'light', slots: { onoff: { type: 'bool', value: false }, dim: { type: 'float', value: 0.5 } } }],
    settings: { poll: { type: 'int', value: 30, max: 600 }, gain: { type: 'float', value: 0.25 } },
    ...options,
  });
}

async function startSite(options) {
  const home = await startHome(options);
  return startParticle(home, home.clock);
}

/** A home with the board paired and its start-up reads done. `calls()` lists what the board has been asked since. */
async function startWith(board, options) {
  const site = await startSite(options);
  const devices = await site.pair(board);
  await site.tick(30 * SECOND);
  board.calls.length = 0;
  const calls = () => board.calls.map(({ name, argument }) => `${name} ${argument}`);
  return { site, home: site.home, cloud: site.cloud, board, devices, device: devices[0], calls };
}

/** Sends the device's events to a queue. The function that it gives lists them as `subject message`. */
async function collectEvents(home, device) {
  await device.setSettings({ event_queue: 'events', event_replace_measurements: false });
  await home.runAction('queue_configure', { queue: 'events', setting: 'auto_handle', value: '0' });
  const runs = await home.record('message_processing', { queue: 'events' });
  return () => runs.map(({ tags }) => `${tags.subject} ${tags.message}`);
}

/** Neither the app nor the client library has a socket or a timer left. */
async function assertAtRest(site) {
  await site.tick(2 * SECOND);
  assert.equal(site.cloud.connections, 0);
  assert.equal(site.home.clock.countTimers(), 0);
}

/** All that is left is the event stream, with the app's watchdog and the cloud's keep-alive, and each device's next poll. */
async function assertOnlyListening(site) {
  await site.tick(30 * SECOND);
  assert.equal(site.cloud.streams.count, 1);
  assert.equal(site.cloud.connections, 1);
  const polls = site.home.devices.paired.length;
  assert.equal(site.home.timerCount, 1 + polls);
  assert.equal(site.home.clock.countTimers(), 2 + polls);
}

module.exports = {
  SECOND, MINUTE, readmeBoard, libraryBoard, startSite, startWith, collectEvents, assertAtRest, assertOnlyListening,
};
