'use strict';

const assert = require('node:assert/strict');

const { examplePath } = require('../../.sandboxbuild/demo/example');
const { runLampsDemo } = require('../../.sandboxbuild/demo/lamps');
const { untilAtRest } = require('../../.sandboxbuild/rest');
const { Timeline } = require('../../.sandboxbuild/terminal/timeline');
const { startHome } = require('../support/home');

async function startWithTimeline(options) {
  const home = await startHome(options);
  const lines = [];
  const print = (line) => lines.push(line);
  const timeline = new Timeline(home, print);
  await home.restart();
  return { home, lines, print, timeline };
}

describe('the demo', () => {
  for (const triggerResolves of ['at-once', 'after-flows']) {
    it(`goes wrong without a queue and right with one, when trigger() resolves ${triggerResolves}`, async () => {
      const { home, lines, print, timeline } = await startWithTimeline({ triggerResolves });
      await home.until(runLampsDemo(home, timeline, print));
      assert.deepEqual(lines.filter((line) => /^(Wrong|Right)|error|switched off/.test(line)), [
        'Wrong: the last press was off, but these are on: Switch, Desk lamp, Floor lamp, Ceiling lamp.',
        'Right: all is off.',
      ]);
    });
  }

  it('lets the switch follow a lamp that is switched by itself, with the queue', async () => {
    const home = await startHome();
    await home.loadFlows(examplePath('lamps-with-queue'));
    await home.until(untilAtRest(home));
    await home.until(home.devices.find('Floor lamp').set('onoff', true));
    assert.deepEqual(await home.until(untilAtRest(home)), []);
    assert.equal(home.devices.find('Switch').get('onoff'), true);
  });

  it('keeps a busy home going without a fault', async () => {
    const { home, lines } = await startWithTimeline();
    await home.loadFlows(examplePath('busy-home'));
    await home.tick(600_000);
    assert.deepEqual([home.flows.errors, home.flows.switchedOff, home.errors], [[], [], []]);
    for (const pattern of [/Speech.+handled/, /Irrigation.+handled/, /Night digest.+handled/, /Uploads.+failed/]) {
      assert.ok(lines.some((line) => pattern.test(line)), `${pattern}`);
    }
  });
});

describe('the timeline', () => {
  it('follows a message, and shows its text as text', async () => {
    const { home, lines } = await startWithTimeline();
    await home.runAction('message_place_timed', { queue: 'talk', message: 'a\x1b[2J\nb\u202e', seconds: 1.5 });
    await home.tick(2000);
    assert.deepEqual(lines, [
      '   0.0 s  [talk]           placed     "a\\u001b[2J\\nb\\u202e"',
      '   0.0 s  [talk]           processing "a\\u001b[2J\\nb\\u202e"',
      '   1.5 s  [talk]           handled    "a\\u001b[2J\\nb\\u202e"',
    ]);
  });

  it('comes to rest only after the long waits of a queue, and its paced triggers', async () => {
    const home = await startHome();
    const dequeued = await home.record('message_dequeued', { queue: 'pile' });
    await home.runAction('message_place_timed', { queue: 'lawn', message: 'water', seconds: 120 });
    assert.deepEqual(await home.until(untilAtRest(home)), []);

    for (let i = 0; i <= 100; i++) await home.runAction('message_place', { queue: 'pile', message: `${i}` });
    await home.runAction('queue_dequeue_waiting', { queue: 'pile' });
    const left = await home.until(untilAtRest(home));
    assert.deepEqual([left.map(({ name }) => name), dequeued.length], [['pile'], 100]);
  });
});
