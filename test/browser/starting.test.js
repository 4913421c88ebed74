'use strict';

const assert = require('node:assert/strict');

const { assertFitsWidth, press, see, useBrowser } = require('./browser');
const { rowOf } = require('./sample-home');

describe('starting out in a browser', () => {
  const { startHome, openSettings, openWidget } = useBrowser();

  it('sets up a queue from each starting point, and overwrites none that exists', async () => {
    const home = await startHome();
    const { queues } = home.app;
    const page = await openSettings(home);
    async function create(purpose, name) {
      await press(page, 'New queue');
      await page.getByRole('button', { name: new RegExp(`^${purpose}`) }).click();
      await page.getByRole('textbox', { name: 'Name' }).fill(name);
      await press(page, 'Create');
    }

    for (const purpose of ['Announcements', 'Devices', 'Watering', 'Night digest', 'A service with a quota']) {
      await create(purpose, ` My ${purpose} `);
      await see(page, 'No Flow uses this queue yet');
      await press(page, 'Queues');
    }
    await create('Devices', 'my watering');
    await see(page, 'There is a queue “My Watering” already');

    const [, , watering, digest, quota] = queues.list().map(({ settings }) => settings);
    assert.deepEqual([watering.gap, watering.persist, digest.quiet_hours, quota.quota], [0, true, '22:00-07:00', 10]);
    assert.deepEqual(queues.list().map(({ settings, isEmpty }) => settings.auto_handle !== null && isEmpty), Array(5).fill(true));
  });

  it('keeps the guide a tap away, with the cards as the Flow editor shows them', async () => {
    const home = await startHome();
    home.app.queues.pause('speech');
    const page = await openSettings(home);
    await rowOf(page, 'speech').click();
    await press(page, 'Guide');
    await see(page, 'Water the garden');
    for (const fold of await page.locator('summary').all()) await fold.click();
    const cards = [/^Announce Someone is/, /^Run Lawn valve for 20 minutes/, /Lights in Home off/, /^Queue doorbell is free/];
    for (const card of cards) await see(page, card);
    assert.doesNotMatch(await page.locator('main').innerText(), /\[\[|\{\{/);
    await assertFitsWidth(page);
  });

  it('shows names whole that differ only at the end', async () => {
    const home = await startHome();
    const names = ['north', 'south'].map((side) => `irrigation of the vegetable beds ${side}`);
    for (const name of [...names, ...names]) home.app.queues.place(name, '');
    for (const page of [await openSettings(home), await openWidget(home)]) {
      for (const name of names) {
        assert.ok(await page.locator('.fq-name').getByText(name).evaluate((text) => text.scrollWidth <= text.clientWidth));
      }
      await assertFitsWidth(page);
    }
  });
});
