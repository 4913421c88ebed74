'use strict';

const assert = require('node:assert/strict');

const { textsIn } = require('../support/queues');
const { assertFitsWidth, press, see, seeAsText, sending, useBrowser } = require('./browser');
const { MARKUP, fillHome, listen, rowOf, skipAhead } = require('./sample-home');

describe('the overview in a browser', () => {
  const { startHome, openSettings, openEntry } = useBrowser();

  it('welcomes a new user, and shows a queue as soon as there is one', async () => {
    const home = await startHome();
    const page = await openSettings(home);
    await see(page, 'Let your Flows wait their turn');
    await listen(home, 'speech');
    for (const message of ['Hello', 'Goodbye']) await home.runAction('message_place', { queue: 'speech', message });
    await see(rowOf(page, 'speech'), '1 waiting');
    assert.match(await rowOf(page, 'speech').innerText(), /Waiting for a mark · \d+\ss\s+Hello/);
  });

  it('shows states, running times, the last hour and what was active lately, and fits a phone', async () => {
    const home = await startHome();
    await fillHome(home);
    const page = await openSettings(home);
    await see(rowOf(page, 'irrigation'), /Processing · 2\smin \d+\ss/);
    await see(rowOf(page, 'night digest'), 'Next: The freezer door was open');
    await see(page.getByRole('region', { name: 'Active lately' }), 'radio');
    assert.match(await page.getByRole('region', { name: 'The last hour' }).innerText(), /Failed\s+5\s/);
    await assertFitsWidth(page);
  });

  it('recovers from missed pushes, in time and on coming back into view', async () => {
    const home = await startHome();
    const page = await openSettings(home, {
      prepare: (blank) => Promise.all([blank.clock.install(), blank.route('**/sandbox/events*', (route) => route.abort())]),
    });
    await see(page, 'Let your Flows wait their turn');
    await page.clock.pauseAt(Date.now() + 3_600_000);
    home.app.queues.pause('speech');
    await page.clock.runFor(15_100);
    await see(page, 'Paused');

    home.app.queues.close('garden');
    await page.locator('html').evaluate((html) => html.ownerDocument.dispatchEvent(new Event('visibilitychange')));
    await see(page, 'Closed');
  });

  it('says so when the app does not answer, keeps what it knew, and recovers', async () => {
    const home = await startHome();
    home.app.queues.pause('speech');
    const page = await openSettings(home);
    await rowOf(page, 'speech').click();
    await see(page, 'This queue collects messages');
    await home.powerOff();
    await press(page, 'Resume');
    await see(page.getByRole('status'), 'The app is not running');
    await see(page, 'This may be out of date');
    await see(page, 'This queue collects messages');

    await home.powerOn();
    await press(page, 'Try again');
    await page.getByText('This may be out of date').waitFor({ state: 'detached' });
  });

  it('gives up on a request that is never answered', async () => {
    const page = await openSettings(await startHome(), {
      prepare: (blank) => Promise.all([blank.clock.install(), blank.route('**/overview?*', () => {})]),
    });
    await see(page, 'Loading');
    await page.clock.runFor(21_000);
    await see(page, 'The app does not answer');
  });

  it('shows markup in a name and in a message as text, everywhere', async () => {
    const home = await startHome();
    const { queues } = home.app;
    const name = `${MARKUP} a/b?c=+#%20`;
    const long = `${MARKUP}${'w'.repeat(100)}`;
    for (let times = 0; times < 2; times++) queues.place(name, long);
    const page = await openSettings(home);

    await seeAsText(page, name);
    await rowOf(page, name).click();
    await seeAsText(page, long);
    await press(page, 'Mark as failed');
    await press(page, 'History');
    await press(page, 'Place again');
    await seeAsText(page, `Placed in “${name}”`);
    assert.deepEqual(textsIn(queues, name), [long, long]);
  });

  it('pages and searches 1,000 queues, and is as it was left after a visit to one', async () => {
    const home = await startHome();
    for (let number = 1; number <= 1000; number++) home.app.queues.pause(`queue ${number}`);
    const page = await openSettings(home);
    await press(page, 'Last page');
    await see(page, '981–1,000 of 1,000');
    assert.equal(await page.getByRole('listitem').count(), 20);

    await page.getByRole('searchbox').pressSequentially('QUEUE 77');
    await rowOf(page, 'queue 779').click();
    await press(page, 'Queues');
    await see(page, 'queue 779');
    assert.equal(await page.getByRole('listitem').count(), 11);
  });

  it('suggests the name that a Flow listens to, and moves the messages there with one tap', async () => {
    const home = await startHome();
    const runs = await listen(home, 'doorbell');
    await home.runAction('message_place', { queue: 'doorbel', message: 'Ding dong' });
    const page = await openSettings(home);
    await see(page, 'A Flow does listen to “doorbell”');
    await press(page, 'Move the messages there');
    await see(page, 'Messages moved to “doorbell”: 1');
    assert.deepEqual(runs.map(({ tags }) => tags.message), ['Ding dong']);
  });

  it('frees a stuck queue with one tap', async () => {
    const home = await startHome();
    const { queues } = home.app;
    await listen(home, 'speech');
    for (const message of 'ab') await home.runAction('message_place', { queue: 'speech', message });
    skipAhead(home, 600_000);
    queues.place('speech', 'c');
    const page = await openSettings(home);
    await see(page, 'Nothing has ended this message');
    await sending(page, () => press(page, 'Mark as handled'));
    assert.deepEqual(textsIn(queues, 'speech'), ['b', 'c']);
  });

  it('shows a paused pattern and lifts it', async () => {
    const home = await startHome();
    home.app.queues.pause('zone *');
    const page = await openSettings(home);
    await sending(page, () => press(page.getByRole('region', { name: '“zone *” is paused' }), 'Resume'));
    assert.equal(home.app.queues.inspect('zone 1').config.paused, null);
  });

  it('shows triggers that were left out, and a problem with saving', async () => {
    const home = await startHome({ settings: { flow_queues: { version: 99 } } });
    const { queues, triggers, storage } = home.app;
    await home.record('message_dequeued', { queue: '*' });
    queues.pause('big');
    queues.configure('big', { limit: 10_000 });
    for (let number = 0; number < 10_000; number++) queues.place('big', number);
    queues.clear('big');
    const page = await openSettings(home);
    await see(page, `Triggers left out since the app started: ${triggers.usage().dropped.toLocaleString('en')}`);
    await see(page.getByRole('region', { name: 'Saving does not work' }), storage.problem);
  });

  it('runs beside the widget on the sandbox\'s entry page, which wants the token', async () => {
    const home = await startHome();
    const page = await openEntry(home, { viewport: { width: 1000, height: 800 } });
    const frames = ['#settings', '#light', '#dark'].map((id) => page.frameLocator(id));
    await see(frames[0], 'Let your Flows wait their turn');
    home.app.queues.pause('speech');
    for (const frame of frames) await see(frame, 'Paused');

    const statusOf = async (path) => (await fetch(new URL(path, page.url()))).status;
    const paths = ['/', '/sandbox/events', '/sandbox/choices', '/app/app.json', '/app/settings/missing.js'];
    assert.deepEqual(await Promise.all(paths.map(statusOf)), [401, 401, 401, 404, 404]);
  });
});
