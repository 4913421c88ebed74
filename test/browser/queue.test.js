'use strict';

const assert = require('node:assert/strict');

const { textsIn } = require('../support/queues');
const { assertFitsWidth, press, see, sending, useBrowser } = require('./browser');
const { listen, rowOf, stopClock } = require('./sample-home');

describe('one queue in a browser', () => {
  const { startHome, openSettings } = useBrowser();

  /** Opens the queue `speech`, which holds one message for each letter. */
  async function openQueue(letters, arrange = () => {}, options = {}) {
    const home = await startHome(options);
    const { queues } = home.app;
    await listen(home, 'speech');
    for (const message of letters) await home.runAction('message_place', { queue: 'speech', message });
    await arrange(queues, home);
    const page = await openSettings(home);
    await rowOf(page, 'speech').click();
    const tap = (name, within = page) => sending(page, () => press(within, name));
    return { home, queues, page, tap, texts: () => textsIn(queues, 'speech') };
  }

  const current = (page, text) => page.locator('.fq-current').getByText(text, { exact: true }).waitFor();

  it('marks the current message handled or failed', async () => {
    const { home, page, tap } = await openQueue('abc');
    await tap('Mark as handled');
    await current(page, 'b');
    await tap('Mark as failed');
    const { items } = await home.api('GET', '/history');
    assert.deepEqual(items.map(({ message, outcome }) => [message, outcome]), [['b', 'failed'], ['a', 'handled']]);
  });

  it('pauses, releases and resumes', async () => {
    const { queues, page, tap } = await openQueue('abcd');
    const released = () => [...queues.find('speech').waiting].map((message) => message.isReleased);
    await tap('Pause');
    await tap('Release one');
    assert.deepEqual(released(), [true, false, false]);
    await tap('Release all');
    assert.deepEqual(released(), [true, true, true]);
    await tap('Resume', page.getByRole('region', { name: 'Paused' }));
    assert.equal(queues.find('speech').config.paused, null);
  });

  it('places a test message, and says why when it is refused', async () => {
    const { page, tap, texts } = await openQueue('a');
    await page.getByRole('textbox', { name: 'Test message' }).fill(' Hello ');
    await tap('Place');
    await tap('Close');
    await tap('Place');
    await see(page.getByRole('region', { name: 'Test message' }), 'is closed and accepts nothing');
    await see(page, /Last refusal, .*is closed/);
    await tap('Open', page.getByRole('region', { name: 'Closed' }));
    await page.getByRole('textbox', { name: 'Test message' }).fill('');
    await sending(page, () => page.keyboard.press('Enter'));
    assert.deepEqual(texts(), ['a', ' Hello ', 'This is a test']);
  });

  it('clears only after a confirmation', async () => {
    const { page, tap, texts } = await openQueue('abc');
    await press(page, 'Clear');
    await see(page, 'Remove all 3 messages');
    await press(page, 'Cancel');
    assert.equal(texts().length, 3);
    await press(page, 'Clear');
    await tap('Yes, clear');
    await see(page, 'Nothing is processing');
    assert.deepEqual(texts(), []);
  });

  it('pages through 10,000 messages and removes one', async () => {
    const { page, tap, texts } = await openQueue('a', (queues) => {
      queues.configure('speech', { limit: 10_000 });
      for (let number = 1; number <= 10_000; number++) queues.place('speech', `message ${number}`);
    });
    await press(page, 'Next page');
    await see(page, '21–40 of 10,000');
    await press(page, 'Last page');
    await tap('Remove: message 9999');
    await see(page, '9,981–9,999 of 9,999');
    assert.deepEqual(texts().slice(-2), ['message 9998', 'message 10000']);
    assert.equal(await page.getByRole('listitem').count(), 19);
    await assertFitsWidth(page);
  });

  it('shows a turn as a turn, and events and commands under the name of their device', async () => {
    const { page } = await openQueue('a', (queues) => {
      queues.takeTurn('speech', 5, 3600).catch(() => {});
      queues.place('speech', 'true', { source: 'Hall sensor', subject: 'alarm_motion' });
      queues.placeCommand('speech', { text: 'dim 0.8', source: 'Hall lamp', subject: 'dim', run: async () => {} });
    });
    for (const text of ['A Flow’s turn', 'Hall sensor: alarm_motion true', 'Hall lamp: dim 0.8']) await see(page, text);
  });

  it('saves settings as typed, shows a refusal at its field, and goes back to the default', async () => {
    const { queues, page } = await openQueue('a');
    const own = () => queues.find('speech').config.own.settings;
    const field = (name) => page.getByLabel(name, { exact: true });
    const type = (name, text, key = 'Enter') => sending(page, () => field(name).fill(text).then(() => page.keyboard.press(key)));
    await page.getByText('Settings of this queue').click();

    await type('Limit', '1,000');
    await see(page.locator('#limit-error'), '"1,000" is ambiguous');
    await type('Gap', '1,5 min', 'Tab');
    await sending(page, () => field('When full').selectOption('drop_oldest'));
    assert.deepEqual(own(), { gap: 90, when_full: 'drop_oldest' });
    assert.deepEqual([await field('Limit').inputValue(), await field('Limit').getAttribute('aria-invalid')], ['1,000', 'true']);

    await type('Gap', ' ');
    await sending(page, () => field('When full').selectOption(''));
    await field('Limit').fill('50');
    await sending(page, () => press(page, 'Save'));
    assert.deepEqual(own(), { limit: 50 });
  });

  it('still tells of a refusal when the user has left the page of the field', async () => {
    const { page } = await openQueue('a');
    await page.route('**/queue/settings', async (route) => {
      await see(page, 'The last hour');
      await route.continue();
    });
    await page.getByText('Settings of this queue').click();
    await page.getByLabel('Gap', { exact: true }).fill('soon');
    await press(page, 'Queues');
    await see(page.getByRole('status'), '"soon" is not a time');
  });

  it('explains the waits that have no button, and a gate', async () => {
    const { page } = await openQueue('a', async (before, home) => {
      before.configure('speech', { persist: true });
      await home.restart();
      const { queues } = home.app;
      queues.place('later', '', { delay: '1 h' });
      queues.placeCommand('radio', { text: 'onoff true', run: () => new Promise(() => {}) });
      await queues.takeTurn('turns', '1 h', 55);
      await home.api('POST', '/control', { topic: 'gate', payload: 'held' });
      stopClock(home);
    });
    await see(page, 'The app has restarted');
    const texts = { later: 'a delay of its own', turns: 'The turn ends', gate: 'an m-queue gate', radio: 'the device answers' };
    for (const [name, text] of Object.entries(texts)) {
      await press(page, 'Queues');
      await rowOf(page, name).click();
      await see(page, text);
    }
  });

  it('shows every setting in a form that saves as the same value, also in Dutch', async () => {
    const settings = {
      gap: 1.125, auto_handle: 0, time_limit: 7200, retry_delay: 0.25, expiry: 86_400, stuck_after: null, limit: 1500,
    };
    const { queues, page } = await openQueue('', (engine) => engine.configure('speech', settings), { language: 'nl' });
    await page.getByText('Instellingen van deze wachtrij').click();
    const shown = await Promise.all(Object.keys(settings).map(async (id) => [id, await page.locator(`#${id}`).inputValue()]));
    queues.configure('copy', Object.fromEntries(shown));
    assert.deepEqual(queues.find('copy').config.own.settings, settings);
    await assertFitsWidth(page);
  });

  it('turns off the gap that a queue waits in', async () => {
    const { queues, page, tap } = await openQueue('ab', (engine) => {
      engine.configure('speech', { gap: '1 h' });
      engine.markHandled('speech', engine.find('speech').processing.id);
    });
    await see(page, /The next one starts in (1\sh|59\smin)/);
    await tap('Turn off the gap');
    assert.equal(queues.find('speech').processing.text, 'b');
  });

  it('ends a retry', async () => {
    const { page, tap, texts } = await openQueue('ab', (queues) => queues.retry('speech', queues.find('speech').processing.id, 3, '1 h'));
    await see(page, 'The last attempt did not succeed');
    await tap('Mark as failed');
    assert.deepEqual(texts(), ['b']);
  });

  it('leads from a full queue to its limit, and from a spent budget to the budget', async () => {
    const { page } = await openQueue('', (queues, home) => {
      home.app.triggers.setBudget({ per_minute: 1 });
      for (const text of 'abc') queues.place('speech', text, { seconds: 0 });
      queues.configure('speech', { limit: 1 });
      stopClock(home);
    });
    await press(page, 'Raise the limit');
    await page.locator('#limit:focus').waitFor();
    await press(page, 'Change the budget');
    await page.locator('#per_minute:focus').waitFor();
  });

  it('can be steered with the keyboard alone', async () => {
    const { queues, page } = await openQueue('a');
    await current(page, 'a');
    await page.locator('h1:focus').waitFor();
    await page.keyboard.press('Tab');
    await sending(page, () => page.keyboard.press('Enter'));
    assert.equal(queues.find('speech').config.paused, 'name');
    await see(page.locator('button:focus'), 'Resume');
  });
});
