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

  async function openSettingGroups(page) {
    const groups = page.getByRole('region', { name: /Settings of|Instellingen van/ }).locator('summary');
    await groups.first().waitFor();
    for (const group of await groups.all()) await group.click();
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

  it('places a test message that ends by itself, and says why when the queue is closed', async () => {
    const { queues, page, tap } = await openQueue('a');
    const more = page.getByRole('region', { name: 'More' });
    await more.getByText('Test message').click();
    await page.getByRole('textbox', { name: 'Test message' }).fill(' Hello ');
    await tap('Place');
    await more.getByText('Refuse new messages').click();
    await tap('Close to new messages');
    await tap('Place');
    await see(more, 'is closed and accepts nothing');
    await see(page, /Last refusal, .*is closed/);
    await tap('Open to new messages', page.getByRole('region', { name: 'Closed' }));
    await page.getByRole('textbox', { name: 'Test message' }).fill('');
    await sending(page, () => page.keyboard.press('Enter'));
    const waiting = [...queues.find('speech').waiting].map(({ text, options }) => [text, options.seconds]);
    assert.deepEqual(waiting, [[' Hello ', 5], ['This is a test', 5]]);
  });

  it('opens a long message, and brings it back after it was removed', async () => {
    const long = `${'word '.repeat(200)}the end`;
    const { page, tap, texts } = await openQueue(['a', long]);
    await press(page, 'Read all');
    await see(page, 'the end');
    await sending(page, () => page.getByRole('button', { name: 'Remove: word' }).click());
    assert.deepEqual(texts(), ['a']);
    await tap('Place again');
    assert.deepEqual(texts(), ['a', long]);
  });

  it('shows several at a time, each with its own buttons', async () => {
    const { queues, page, tap } = await openQueue('abc', (engine) => engine.configure('speech', { at_once: 2 }));
    await see(page.getByRole('region', { name: 'All places are taken' }), 'does 2 at a time');
    await tap('Mark as handled', page.locator('.fq-current').filter({ has: page.getByText('b', { exact: true }) }));
    await current(page, 'c');
    assert.deepEqual(queues.find('speech').active.map(({ message }) => message.text), ['a', 'c']);
  });

  it('tells when a timed pause, quiet hours and a quota end, on Homey\'s clock and not the phone\'s', async () => {
    const timeZone = 'Asia/Kolkata';
    const inHours = (hours) => new Date(Date.now() + hours * 3_600_000).toLocaleTimeString('en-GB', { timeZone, timeStyle: 'short' });
    const until = (state, hours, from) => new RegExp(`${state} until (${from}|${inHours(hours)})`);
    const [quietEnd, pauseEnd, quotaEnd] = [3, 1, 2].map(inHours);
    const { queues, page, tap } = await openQueue('', (engine) => {
      engine.configure('speech', { quota: 1, quota_period: '2 h', auto_handle: 0 });
      for (const text of 'ab') engine.place('speech', text);
      engine.configure('speech', { quiet_hours: `${inHours(-1)}-${quietEnd}` });
      engine.pauseFor('speech', 3600);
    }, { timezone: timeZone });
    await see(page, until('Paused', 1, pauseEnd));
    await see(page, `Quiet until ${quietEnd}`);

    await tap('Resume');
    await press(page, 'Change the hours');
    await page.locator('#quiet_hours:focus').fill('');
    await sending(page, () => page.keyboard.press('Enter'));
    await see(page, until('Quota used', 2, quotaEnd));
    assert.equal(queues.find('speech').activity, 'quota');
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
    assert.equal(await page.getByRole('region', { name: 'Waiting', exact: true }).getByRole('listitem').count(), 19);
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
    await openSettingGroups(page);

    await type('Limit on waiting messages', '1,000');
    await see(page.locator('#limit-error'), '"1,000" is ambiguous');
    await type('Time between messages', '1,5 min', 'Tab');
    await sending(page, () => field('When full').selectOption('drop_oldest'));
    assert.deepEqual(own(), { gap: 90, when_full: 'drop_oldest' });
    assert.deepEqual([await field('Limit on waiting messages').inputValue(), await field('Limit on waiting messages').getAttribute('aria-invalid')], ['1,000', 'true']);

    await type('Time between messages', ' ');
    await sending(page, () => field('When full').selectOption(''));
    await field('Limit on waiting messages').fill('50');
    await sending(page, () => press(page, 'Save'));
    assert.deepEqual(own(), { limit: 50 });
  });

  it('still tells of a refusal when the user has left the page of the field', async () => {
    const { page } = await openQueue('a');
    await page.route('**/queue/settings', async (route) => {
      await see(page, 'The last hour');
      await route.continue();
    });
    await openSettingGroups(page);
    await page.getByLabel('Time between messages', { exact: true }).fill('soon');
    await press(page, 'Queues');
    await see(page.getByRole('status'), '"soon" is not a time');
  });

  it('explains the waits that have no button, and a gate', async () => {
    const { page } = await openQueue('a', async (before, home) => {
      before.configure('speech', { persist: true });
      await home.restart();
      home.webApi.refused = true;
      const { queues } = home.app;
      queues.place('later', '', { delay: '1 h' });
      queues.placeCommand('radio', { text: 'onoff true', run: () => new Promise(() => {}) });
      await queues.takeTurn('turns', '1 h', 55);
      await home.api('POST', '/control', { topic: 'gate', payload: 'held' });
      stopClock(home);
    });
    await see(page, 'The app has restarted');
    await see(page, 'Homey does not show the app its Flows');
    const texts = { later: 'a delay of its own', turns: 'The turn ends', gate: 'an m-queue gate', radio: 'the device answers' };
    for (const [name, text] of Object.entries(texts)) {
      await press(page, 'Queues');
      await rowOf(page, name).click();
      await see(page, text);
    }
  });

  it('shows every setting in a form that saves as the same value, also in Dutch', async () => {
    const settings = {
      gap: 1.125,
      auto_handle: 0,
      time_limit: 7200,
      retry_delay: 0.25,
      expiry: 86_400,
      stuck_after: null,
      limit: 1500,
      at_once: 3,
      quota: 1200,
      quota_period: 90,
      retry_growth: 1.125,
      quiet_hours: '22:30-07:00',
      speech_rate: 120,
    };
    const { queues, page } = await openQueue('', (engine) => engine.configure('speech', settings), { language: 'nl' });
    await openSettingGroups(page);
    const shown = await Promise.all(Object.keys(settings).map(async (id) => [id, await page.locator(`#${id}`).inputValue()]));
    queues.configure('copy', Object.fromEntries(shown));
    assert.deepEqual(queues.find('copy').config.own.settings, settings);
    await assertFitsWidth(page);
  });

  it('leads from the wait between messages to its setting', async () => {
    const { queues, page } = await openQueue('ab', (engine) => {
      engine.configure('speech', { gap: '1 h' });
      engine.markHandled('speech', engine.find('speech').processing.id);
    });
    await see(page, /The next one starts in (1\sh|59\smin)/);
    await press(page, 'Change that time');
    await page.locator('#gap:focus').fill('off');
    await sending(page, () => page.keyboard.press('Enter'));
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
