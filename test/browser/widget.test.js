'use strict';

const assert = require('node:assert/strict');

const { textsIn } = require('../support/queues');
const { assertFitsWidth, press, see, sending, useBrowser } = require('./browser');
const { fillHome } = require('./sample-home');

describe('the widget in a browser', () => {
  const { startHome, openWidget } = useBrowser();

  it('shows all queues, and pauses one, finishes and removes a message, and brings it back', async () => {
    const home = await startHome();
    const { queues } = home.app;
    await fillHome(home);
    const page = await openWidget(home);
    const tap = (name) => sending(page, () => press(page, name));
    await see(page, 'Front lawn');

    await tap('Pause speech');
    await tap('Finish what speech is doing');
    await see(page.getByRole('button', { name: 'Remove the next message from speech' }), 'Remove');
    await tap('Remove the next message from speech');
    await see(page, 'Removed: The laundry is done');
    assert.deepEqual(textsIn(queues, 'speech'), ['The bins go out tonight']);
    await tap('Place again');
    await tap('Resume speech');
    assert.deepEqual([textsIn(queues, 'speech').at(-1), queues.find('speech').config.paused], ['The laundry is done', null]);
  });

  it('shows only the chosen queue, also before it exists, with markup as text', async () => {
    const home = await startHome();
    const name = `<b>${'w'.repeat(80)}</b>`;
    home.app.queues.pause('other');
    const [queue] = await home.widgetAutocomplete('queues', 'queue', name);
    const page = await openWidget(home, { settings: { queue } });
    await see(page, 'Idle');
    home.app.queues.place(name, '<img src=x>');
    await see(page, '<img src=x>');
    assert.deepEqual([await page.getByRole('listitem').count(), await page.locator('b, img').count()], [1, 0]);
    await assertFitsWidth(page);
  });

  it('takes its text colour from the theme', async () => {
    const home = await startHome({ language: 'nl' });
    home.app.queues.pause('spraak');
    const colours = [];
    for (const theme of ['light', 'dark']) {
      const page = await openWidget(home, { theme });
      await see(page, 'Gepauzeerd');
      colours.push(await page.getByText('spraak').evaluate((name) => name.ownerDocument.defaultView.getComputedStyle(name).color));
    }
    assert.deepEqual(colours, ['rgb(24, 24, 24)', 'rgb(241, 242, 246)']);
  });

  it('says so when a button or the app fails', async () => {
    const home = await startHome();
    home.app.queues.pause('speech');
    const page = await openWidget(home);
    await see(page, 'Paused');
    await home.powerOff();
    await press(page, 'Resume speech');
    await see(page.getByRole('status'), 'The app is not running');
    await see(page, 'This may be out of date');
  });
});
