'use strict';

const assert = require('node:assert/strict');

const { textsIn } = require('../support/queues');
const { assertFitsWidth, press, see, sending, useBrowser } = require('./browser');
const { fillHome } = require('./sample-home');

describe('the widget in a browser', () => {
  const { startHome, openWidget } = useBrowser();

  it('shows all queues, and pauses, skips and resumes one', async () => {
    const home = await startHome();
    const { queues } = home.app;
    await fillHome(home);
    const page = await openWidget(home);
    const tap = (name) => sending(page, () => press(page, name));
    await see(page, 'Front lawn');

    await tap('Pause speech');
    await tap('Skip a message in speech');
    await see(page, 'Next: The laundry is done');
    await tap('Skip a message in speech');
    await tap('Resume speech');
    assert.deepEqual([textsIn(queues, 'speech'), queues.find('speech').activity], [['The bins go out tonight'], 'processing']);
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
