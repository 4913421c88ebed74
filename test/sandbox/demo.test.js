'use strict';

const assert = require('node:assert/strict');

const { examplePath } = require('../../.sandboxbuild/demo/example');
const { runLampsDemo } = require('../../.sandboxbuild/demo/lamps');
const { runZoneDemo } = require('../../.sandboxbuild/demo/zone');
const { untilAtRest } = require('../../.sandboxbuild/rest');
const { printFindings, runToRest, watchUndelivered } = require('../../.sandboxbuild/terminal/own-flows');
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

  it('leaves lamps on when 25 are switched together, and none with the card', async () => {
    const { home, lines, print, timeline } = await startWithTimeline();
    await home.until(runZoneDemo(home, timeline, print));
    assert.deepEqual(lines.filter((line) => /^(Wrong|Right)|error|placed|Notification/.test(line)), [
      'Wrong: 19 of the 25 lamps are still on.',
      '   0.7 s  [devices]        placed     25 commands',
      'Right: all 25 lamps are off.',
    ]);
    assert.equal(lines.filter((line) => / sent /.test(line)).length, 25);
  });

  for (const example of ['all-lights-off', 'lamps-with-queue', 'lamps-without-queue', 'busy-home']) {
    it(`gives the Flow check nothing to find in ${example}`, async () => {
      const { home, lines, print } = await startWithTimeline();
      await home.loadFlows(examplePath(example));
      await home.until(printFindings(home, print));
      assert.deepEqual(lines.filter((line) => line.startsWith('Flow check')), []);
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
    await home.record('message_processing', { queue: 'talk' });
    await home.runAction('message_place_timed', { queue: 'talk', message: 'a\x1b[2J\nb\u202e', seconds: 1.5 });
    await home.tick(2000);
    assert.deepEqual(lines, [
      '   0.0 s  [talk]           placed     "a\\u001b[2J\\nb\\u202e"',
      '   0.0 s  [talk]           processing "a\\u001b[2J\\nb\\u202e"',
      '   1.5 s  [talk]           handled    "a\\u001b[2J\\nb\\u202e"',
    ]);
  });

  it('names the device of a run, and its steps', async () => {
    const { home, lines } = await startWithTimeline();
    home.addVirtualDevice({ name: 'Valve' });
    await home.until(home.runAction('device_run', { device: 'Valve', amount: 1, unit: 'minutes', queue: 'garden' }));
    await home.tick(70_000);
    assert.deepEqual(lines.map((line) => line.slice(10).replace(/ +/g, ' ')), [
      '[garden] placed Valve: On for 1 min', '[garden] running Valve: On for 1 min', 'Valve on',
      '[garden] stopping Valve: On for 1 min', 'Valve off', '[garden] handled Valve: On for 1 min',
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

describe('Flows that run to rest', () => {
  async function play(devices, ...actions) {
    const home = await startHome();
    const lines = [];
    const undelivered = watchUndelivered(home);
    devices.forEach((device) => home.addVirtualDevice(device));
    await home.loadFlows({ flows: [{ advanced: true, trigger: { card: 'homey:start' }, actions }] });
    const wentWell = await home.until(runToRest(home, undelivered, (line) => lines.push(line)));
    return { home, outcome: [wentWell, ...lines] };
  }

  const switchOn = { card: 'device_switch', args: { target: 'Lamp', state: 'on' } };

  it('wait for a timed pause, but not for quiet hours', async () => {
    const paused = await play([{ name: 'Lamp' }], { card: 'queue_pause_for', args: { queue: 'devices', amount: 5, unit: 'minutes' } }, switchOn);
    assert.deepEqual([paused.outcome, paused.home.devices.find('Lamp').get('onoff')], [[true], true]);
    const quiet = { card: 'queue_configure', args: { queue: 'devices', setting: 'quiet_hours', value: '11:00-14:00' } };
    const { outcome } = await play([{ name: 'Lamp' }], quiet, switchOn);
    assert.deepEqual(outcome, [true, 'The queue "devices" is in its quiet hours. Messages waiting: 1.']);
  });

  it('name a device that did not get its command', async () => {
    assert.deepEqual((await play([{ name: 'Lamp', fault: 'fail' }], switchOn)).outcome, [false, '"Lamp" did not get "On".']);
  });

  it('end although the app goes on trying to switch a device off', async () => {
    const run = { card: 'device_run', args: { device: 'Valve', amount: 1, unit: 'minutes', queue: 'garden' } };
    const { outcome } = await play([{ name: 'Valve', fault: ({ value }) => (value ? undefined : 'fail') }], run);
    assert.deepEqual(outcome, [false, 'The queue "garden" cannot switch a device off. Messages waiting: 0.']);
    for (const fault of ['fail', 'no-answer']) assert.equal((await play([{ name: 'Valve', fault }], run)).outcome[0], false);
  });
});
