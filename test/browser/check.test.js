'use strict';

const assert = require('node:assert/strict');

const { press, see, seeAsText, sending, useBrowser } = require('./browser');
const { MARKUP, rowOf, skipAhead } = require('./sample-home');

const START = { card: 'homey:start', args: { seconds: 86_400 } };
const PROCESSING = { card: 'message_processing', args: { queue: 'speech' } };
const SAY = { card: 'homey:say', args: { text: '[[message]]' } };
const place = (queue) => ({ card: 'message_place', args: { queue, message: 'Hello' } });

describe('the Flow check in a browser', () => {
  const { startHome, openSettings } = useBrowser();

  it('names the Flow that will jam a queue, and mends it with one tap', async () => {
    const home = await startHome();
    await home.addFlow({ name: MARKUP, trigger: START, actions: [place('speech')] });
    await home.addFlow({ name: 'Speak', trigger: PROCESSING, actions: [SAY] });
    const { findings: [{ code, fix }] } = await home.api('GET', '/check');
    assert.equal(code, 'never_marked');
    const page = await openSettings(home);
    await seeAsText(page, MARKUP);
    await press(page, fix.label);
    await page.getByText('A queue will get stuck').waitFor({ state: 'detached' });
    assert.deepEqual(home.app.queues.find('speech').config.own.settings, fix.settings);
  });

  it('ignores a finding for good, and can bring it back', async () => {
    const home = await startHome();
    await home.addFlow({ name: 'Ring', trigger: START, actions: [place('speech')] });
    const codes = async () => (await home.api('GET', '/check')).findings.map(({ code }) => code);
    const page = await openSettings(home);
    await sending(page, () => press(page, 'Ignore for good'));
    assert.deepEqual(await codes(), []);
    await press(page, 'Settings');
    await sending(page, () => press(page, 'Show ignored warnings again (1)'));
    assert.deepEqual(await codes(), ['no_listener']);
  });

  it('lists the Flows that place in a queue, listen to it and steer it', async () => {
    const home = await startHome();
    await home.addFlow({ name: 'Ring', trigger: START, actions: [place('speech')] });
    await home.addFlow({ name: MARKUP, trigger: PROCESSING, actions: [SAY] });
    await home.addFlow({ name: 'Wake', enabled: false, trigger: START, actions: [{ card: 'queue_resume', args: { queue: '*' } }] });
    const page = await openSettings(home);
    await rowOf(page, 'speech').click();
    await seeAsText(page, 'Listens to it');
    const rows = await page.getByRole('region', { name: 'Flows', exact: true }).getByRole('listitem').allInnerTexts();
    assert.deepEqual(rows.map((row) => row.replace(/\n+/g, ' | ')).sort(), [
      `${MARKUP} | Listens to it`, 'Ring | Places in it', 'Wake | Steers it | Switched off',
    ]);
  });

  async function openStuck(flow) {
    const home = await startHome();
    await home.addFlow({ name: 'Speak', trigger: PROCESSING, actions: [SAY], ...flow });
    await home.runAction('message_place', { queue: 'speech', message: 'a' });
    skipAhead(home, 600_000);
    home.app.queues.place('speech', 'b');
    return { queue: home.app.queues.find('speech'), page: await openSettings(home) };
  }

  for (const [advanced, advice] of [[false, '“Speak” is a standard Flow'], [true, 'End “Speak” with a card that marks']]) {
    it(`gives a stuck queue the advice for ${advanced ? 'an Advanced' : 'a standard'} Flow, and handles it automatically`, async () => {
      const { queue, page } = await openStuck({ advanced });
      await see(page, advice);
      await sending(page, () => press(page, 'Handle each after 5 s'));
      assert.deepEqual([queue.settings.auto_handle, queue.processing?.text !== 'a'], [5, true]);
    });
  }

  it('offers only a time limit for a stuck queue whose Flow marks later', async () => {
    const mark = { card: 'message_mark_handled', args: { queue: 'speech', id: '[[id]]' } };
    const { page } = await openStuck({ advanced: true, actions: [{ card: 'homey:wait', args: { seconds: 3600 } }, mark] });
    await see(page, '“Speak” should have ended it');
    assert.equal(await page.getByText('Handle each').count(), 0);
    await press(page, 'Set a time limit');
    await page.locator('#time_limit:focus').waitFor();
  });

  it('delivers a message that started long before its Flow was made', async () => {
    const home = await startHome();
    await home.runAction('message_place', { queue: 'speech', message: 'Hello' });
    skipAhead(home, 2 * 3_600_000);
    const runs = await home.record('message_processing', { queue: 'speech' });
    const page = await openSettings(home);
    await see(page, 'Never reached a Flow');
    assert.equal(runs.length, 0);
    await press(page, 'Deliver it now');
    await page.getByText('Never reached a Flow').waitFor({ state: 'detached' });
    assert.deepEqual(runs.map(({ tags }) => [tags.message, tags.attempts]), [['Hello', 1]]);
  });
});
