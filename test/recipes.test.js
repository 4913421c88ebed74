'use strict';

const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { startHome } = require('./support/home');

const FOLDER = path.join(__dirname, '../examples/recipes');

/** What each recipe shows, with the second at which it does. */
const RECIPES = Object.entries({
  'announcements.json': ['0 The laundry is done', '3 Someone is at the door'],
  'debounce.json': ['5 Heat to 21.5 degrees'],
  'irrigation.json': ['0 Open lawn', '0 Pump true', '6 Close lawn', '6 Open beds', '9 Close beds', '9 Pump false'],
  'night-digest.json': ['5 2 things happened: The dishes are clean\nThe hall sensor needs a battery'],
  'one-at-a-time.json': ['0 The blinds close', '2 The lights fade', '5 The film starts'],
  'radio-spacing.json': ['1 Hall true', '3 Kitchen true', '5 Porch true'],
});
const FILES = RECIPES.map(([file]) => file);

describe('the recipes', () => {
  it('are all tested, and all in the manual', () => {
    const manual = fs.readFileSync(path.join(__dirname, '../docs/recipes.md'), 'utf8');
    assert.deepEqual(fs.readdirSync(FOLDER).sort(), FILES);
    assert.deepEqual(FILES.filter((file) => !manual.includes(file)), []);
  });

  for (const [file, expected] of RECIPES) {
    it(`${file} does what it says`, async () => {
      const home = await startHome();
      const shown = [];
      const show = (text) => shown.push(`${Math.round(performance.now() / 100) / 10} ${text}`);
      home.events.on('output', show);
      home.events.on('capability', (device, capability, value) => show(`${device} ${value}`));
      await home.loadFlows(path.join(FOLDER, file));
      await home.tick(60_000);
      // Homey promises no order for what happens in the same instant.
      assert.deepEqual([shown.sort(), home.flows.errors], [expected, []]);
    });
  }
});
