'use strict';

const assert = require('node:assert/strict');

const { textsIn } = require('../support/queues');
const { assertFitsWidth, press, see, sending, useBrowser } = require('./browser');
const { fillHome, stopClock } = require('./sample-home');

describe('the history and the app settings in a browser', () => {
  const { startHome, openSettings } = useBrowser();

  it('gives reasons, filters, and places a failed message again', async () => {
    const home = await startHome();
    const { queues } = home.app;
    await home.runAction('message_place', { queue: 'speech', message: 'Hello' });
    await home.runAction('message_place', { queue: 'speech', message: 'Goodbye' });
    await home.api('GET', '/overview');
    queues.clear('speech');
    const page = await openSettings(home);
    await press(page, 'History');
    await see(page, 'Dequeued · the queue was cleared');
    await press(page, 'Failed');
    await page.getByText('Goodbye').waitFor({ state: 'detached' });
    await press(page, 'Place again');
    await see(page, 'Failed · the queue was cleared · placed again');
    assert.deepEqual(textsIn(queues, 'speech'), ['Hello']);
  });

  it('edits the defaults, the budget, the m-queue words and the keeping of gates', async () => {
    const home = await startHome();
    await home.record('message_processing', { queue: 'speech' });
    await home.runAction('message_place', { queue: 'speech', message: 'Hello' });
    stopClock(home);
    const page = await openSettings(home);
    const type = (label, text) => sending(page, async () => {
      await page.getByLabel(label, { exact: true }).fill(text);
      await page.keyboard.press('Enter');
    });
    await press(page, 'Settings');
    await type('Per minute', '60');
    await see(page, '1 of 60');
    await type('Per second', 'many');
    await see(page.locator('#per_second-error'), '"many" is not a number');

    await page.getByText('Defaults for all queues').click();
    await type('Time limit', '2 min');
    await page.getByText('m-queue commands').click();
    await type('flush', 'alles');
    await type('peek', 'Alles');
    await page.locator('#word-peek[aria-invalid=true]').waitFor();
    await sending(page, () => page.getByLabel('Keep gates after a restart').selectOption('yes'));

    const { budget, editedDefaults, words, persist_gates: persistGates } = await home.api('GET', '/settings');
    assert.deepEqual(
      [budget, editedDefaults, words.flush, words.peek, persistGates],
      [{ per_second: 8, per_minute: 60 }, { time_limit: 120 }, 'alles', 'peek', true],
    );
  });

  it('speaks Dutch and fits a phone on every tab, fetching nothing from elsewhere', async () => {
    const home = await startHome({ language: 'nl' });
    await fillHome(home, 'nl');
    const hosts = new Set();
    const page = await openSettings(home, { prepare: (blank) => blank.on('request', (request) => hosts.add(new URL(request.url()).hostname)) });
    for (const [tab, text] of [['Wachtrijen', 'Geen Flow luistert'], ['Geschiedenis', 'Plaats opnieuw'], ['Instellingen', 'Triggerbudget']]) {
      await press(page, tab);
      await see(page, text);
      for (const fold of await page.locator('summary').all()) await fold.click();
      await assertFitsWidth(page);
    }
    assert.deepEqual([await page.locator('html').getAttribute('lang'), [...hosts]], ['nl', ['127.0.0.1']]);
  });
});
