'use strict';

const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { startHome } = require('./support/home');

const FOLDER = path.join(__dirname, '../examples/recipes');
const DAY_MS = 86_400_000;

/** What each recipe shows, with the time of day at which it does, to the minute or the second. The home starts at noon. */
const RECIPES = Object.entries({
  announcements: ['12:00:00 The laundry is done', '12:00:03 Water on the kitchen floor', '12:00:07 There is mail in the mailbox'],
  blinds: ['12:00:01 Garden blind 0.4', '12:00:02 Street blind 0.4', '12:00:06 Ceiling lamp 0.3', '12:00:07 Floor lamp 0.3'],
  debounce: ['12:00:00 Dial 19', '12:00:01 Dial 20', '12:00:02 Dial 21.5', '12:00:05 Thermostat 21.5'],
  doorbell: ['12:00:00 Someone is at the door'],
  irrigation: [
    '12:00 Lawn valve on', '12:00 Pump on',
    '12:20 Lawn valve off', '12:20 Border valve on',
    '12:30 Border valve off', '12:30 Vegetable valve on',
    '12:45 Pump off', '12:45 Vegetable valve off',
  ],
  'night-digest': ['20:00:00 News: The dishes are clean\nThe hall sensor needs a battery'],
  'one-at-a-time': ['12:00:00 The blinds close', '12:00:02 The lights fade', '12:00:05 The film starts'],
  'quiet-hours': ['17:45:00 The laundry is done', '07:00:00 The laundry is done'],
  'radio-spacing': ['12:00:01 Hall off', '12:00:03 Kitchen off', '12:00:05 Porch off'],
  'robot-rooms': ['12:00:00 Kitchen', '12:15:00 Hall', '12:30:00 Living room'],
  'skip-while-running': ['12:00:20 The blinds close', '12:01:05 The lights go off', '12:01:20 The blinds close', '12:02:05 The lights go off'],
  'ten-calls-an-hour': ['12:01', '12:02', '12:03', '12:04', '12:05', '12:06', '12:07', '12:08', '12:09', '12:10', '13:01', '13:02']
    .map((minute) => `${minute}:00 The gate was opened`),
  'two-zones': [
    '12:00 Lawn valve on', '12:00 Border valve on', '12:00 Pump on',
    '12:05 Border valve off', '12:05 Hedge valve on',
    '12:10 Hedge valve off', '12:10 Greenhouse valve on',
    '12:15 Greenhouse valve off', '12:15 Vegetable valve on',
    '12:25 Vegetable valve off',
    '12:30 Pump off', '12:30 Lawn valve off',
  ],
  'zone-off': ['12:00:01 Hall lamp off', '12:00:02 Kitchen spots off', '12:00:03 Reading lamp off'],
});

/** Only the one that shows how an Advanced Flow gives up its turn needs more. */
const WITH_MARKS = ['one-at-a-time.json'];

describe('the recipes', () => {
  it('are all tested', () => {
    assert.deepEqual(fs.readdirSync(FOLDER).sort(), RECIPES.map(([name]) => `${name}.json`));
  });

  it('are standard Flows with no id, no mark and no variable', () => {
    const isForExperts = (file) => /"advanced"|\[\[id\]\]|message_mark|variable/.test(fs.readFileSync(path.join(FOLDER, file), 'utf8'));
    assert.deepEqual(fs.readdirSync(FOLDER).filter(isForExperts), WITH_MARKS);
  });

  for (const [name, expected] of RECIPES) {
    it(`${name} does what it says, and gives no finding and no notice`, async () => {
      const home = await startHome({ timezone: 'UTC' });
      const shown = [];
      const timeLength = expected[0].indexOf(' ');
      const show = (text) => shown.push(`${new Date().toISOString().slice(11, 11 + timeLength)} ${text}`);
      home.events.on('output', show);
      home.events.on('capability', (device, _, value) => show(`${device} ${{ true: 'on', false: 'off' }[value] ?? value}`));
      await home.loadFlows(path.join(FOLDER, `${name}.json`));
      await home.tick(DAY_MS);
      const { findings } = await home.until(home.app.check.findings());
      assert.deepEqual([shown, findings, home.notifications, home.flows.errors], [expected, [], [], []]);
    });
  }
});
