'use strict';

const assert = require('node:assert/strict');

const { textsIn } = require('../support/queues');
const { assertFitsWidth, press, see, sending, useBrowser } = require('./browser');
const { fillHome, listen, stopClock } = require('./sample-home');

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
    await see(page, 'Removed · the queue was cleared');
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
    await page.getByText('Trigger budget').click();
    await type('Triggers per minute', '60');
    await see(page, '1 of 60');
    await type('Triggers per second', 'many');
    await see(page.locator('#per_second-error'), '"many" is not a number');

    await page.getByText('When something goes wrong').click();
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

  it('warns before it saves a budget past what Homey allows', async () => {
    const home = await startHome();
    const page = await openSettings(home);
    const field = page.getByLabel('Triggers per minute');
    await press(page, 'Settings');
    await page.getByText('Trigger budget').click();
    await field.fill('500');
    await field.press('Enter');
    await see(page, 'Above 100 a minute');
    await press(page, 'Cancel');
    assert.deepEqual([await field.inputValue(), home.app.triggers.budget.per_minute], ['', 90]);

    await field.fill('500');
    await field.press('Tab');
    await sending(page, () => press(page, 'Save anyway'));
    assert.equal(home.app.triggers.budget.per_minute, 500);
  });

  it('offers every setting as a default, except quiet hours', async () => {
    const home = await startHome();
    const page = await openSettings(home);
    await press(page, 'Settings');
    const defaults = page.getByRole('region', { name: 'Defaults for all queues' });
    await defaults.waitFor();
    const ids = await defaults.locator('input, select').evaluateAll((fields) => fields.map(({ id }) => id));
    assert.deepEqual([...ids, 'quiet_hours'].sort(), Object.keys(home.app.queues.config.defaults).sort());
  });

  it('shows an unheard message as such, and moves it to the queue that was meant', async () => {
    const home = await startHome();
    const runs = await listen(home, 'speech');
    await home.runAction('message_place_timed', { queue: 'speach', message: 'Hello', seconds: 0 });
    const page = await openSettings(home);
    await press(page, 'History');
    await see(page, 'Unheard · no Flow got this message');
    assert.equal(await page.getByText('Handled').or(page.locator('.fq-good')).count(), 0);
    await press(page, 'Move to “speech”');
    await see(page, 'Moved to “speech”');
    assert.deepEqual(runs.map(({ tags }) => tags.message), ['Hello']);
  });

  it('shows a message that a restart cut short, also when its text was not saved', async () => {
    const home = await startHome();
    await listen(home, 'garden');
    await home.runAction('message_place_timed', { queue: 'garden', message: 'Lawn', seconds: 600 });
    await home.restart();
    const page = await openSettings(home);
    await press(page, 'History');
    await see(page.getByRole('listitem').filter({ hasText: 'Its text was not saved' }), 'Failed · cut short by a restart');
  });

  it('forgets queues by pattern, after naming them', async () => {
    const home = await startHome();
    const { queues } = home.app;
    for (const name of ['order 1', 'order <b>2', 'speech']) queues.configure(name, { gap: 1 });
    const page = await openSettings(home);
    await press(page, 'Settings');
    await page.getByText('Forget unused queues').click();
    await page.getByLabel('Name or pattern').fill('order *');
    await press(page, 'Find');
    await see(page, 'order 1, order <b>2');
    assert.equal(queues.list().length, 3);
    await sending(page, () => press(page, 'Yes, forget'));
    assert.deepEqual(queues.list().map(({ name }) => name), ['speech']);
  });

  it('checks this Homey, and copies the report', async () => {
    const home = await startHome({ timezone: 'Europe/Amsterdam' });
    const page = await openSettings(home, { permissions: ['clipboard-read'] });
    await press(page, 'Settings');
    await press(page, 'Check this Homey');
    await press(page, 'Copy');
    await see(page, 'Copied');
    const copied = await page.locator('html').evaluate((html) => html.ownerDocument.defaultView.navigator.clipboard.readText());
    assert.match(copied, /timeZone: Europe\/Amsterdam[^]*reachable: true/);
  });

  it('speaks Dutch and fits a phone on every tab, fetching nothing from elsewhere', async () => {
    const home = await startHome({ language: 'nl' });
    await fillHome(home, 'nl');
    const hosts = new Set();
    const page = await openSettings(home, { prepare: (blank) => blank.on('request', (request) => hosts.add(new URL(request.url()).hostname)) });
    for (const [tab, text] of [['Wachtrijen', 'Geen Flow luistert'], ['Geschiedenis', 'Plaats opnieuw'], ['Instellingen', 'Triggerbudget'], ['Uitleg', 'Goed om te weten']]) {
      await press(page, tab);
      await see(page, text);
      for (const fold of await page.locator('summary').all()) await fold.click();
      await assertFitsWidth(page);
    }
    assert.deepEqual([await page.locator('html').getAttribute('lang'), [...hosts]], ['nl', ['127.0.0.1']]);
  });
});
