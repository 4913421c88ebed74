'use strict';

const assert = require('node:assert/strict');
const { secondsToSpeak } = require('../../.homeybuild/lib/cards/speech');
const { startHome } = require('../support/home');
const { queueNames } = require('../support/queues');
const { startQueue } = require('./support');

const words = (count) => Array(count).fill('word').join(' ');

describe('announcements', () => {
  it('get the time that their words take, also sentences of unknown length', async () => {
    const q = await startQueue();
    for (const count of [3, 45, 4]) await q.run('message_announce', { message: words(count) });
    await q.wait(60);
    assert.deepEqual([...q.seen.processing, ...q.seen.idle].map(({ at }) => at), [0, 3200, 23_200, 26_800]);
  });

  it('count numbers, signs and long words as they are spoken', () => {
    const cases = {
      7: 1,
      40: 1,
      21.5: 4,
      '0612345678': 10,
      1234: 6,
      '1,234': 5,
      '14:35': 3,
      '€ 100 - 5%!': 5,
      "it's 8°C": 4,
      slaapkamerlamp: 2,
      '-3 kWh': 5,
      '9 km/h': 5,
      'Milk, eggs. Tea\nJam.\n': 7,
    };
    const spoken = Object.keys(cases).map((text) => [text, secondsToSpeak(text, 60) - secondsToSpeak('', 60)]);
    assert.deepEqual(Object.fromEntries(spoken), cases);
  });

  it('last about as long as a real voice takes, or longer', () => {
    // The seconds that eSpeak NG 1.51 took at 150 words a minute.
    const measured = {
      'Wind 35 km/h, humidity 87%, pressure 1013 hPa, CO2 1250 ppm': 10.5,
      'The price is €0.27 per kWh between 14:00 and 17:30': 7.1,
      'Boodschappen: melk, eieren, brood, kaas, appels, koffie, thee, rijst, boter, jam': 7.4,
      ['Goedemorgen. De buitentemperatuur is zevenentwintig graden. Het elektriciteitsverbruik was gisteren ongebruikelijk hoog. '
        + 'Vergeet de dierenartsafspraak niet.']: 11.3,
    };
    for (const [text, seconds] of Object.entries(measured)) {
      const ratio = (secondsToSpeak(text, 150) - secondsToSpeak('', 150)) / seconds;
      assert.ok(ratio > 0.9 && ratio < 1.3, `${ratio} for ${text}`);
    }
  });

  it('follow the speech rate of the queue', async () => {
    const q = await startQueue();
    await q.configure({ speech_rate: 60 });
    await q.run('message_announce', { message: words(5) });
    await q.wait(60);
    assert.deepEqual(q.timeline('idle'), ['jobs@7']);
  });

  it('do not wait twice, and move ahead when they become urgent', async () => {
    const q = await startQueue();
    for (const message of ['Laundry', 'Mail', 'Door', 'Mail', 'Laundry']) await q.run('message_announce', { message });
    await q.run('message_announce', { message: 'Door', urgent: true });
    await q.run('message_announce', { message: 'Smoke', urgent: true });
    await q.wait(60);
    assert.deepEqual(q.texts('handled'), ['Laundry', 'Door', 'Smoke', 'Mail', 'Laundry']);
  });

  it('fail when no Flow would speak them, and name the closest queue where one would', async () => {
    const home = await startHome();
    const announce = (queue) => home.runAction('message_announce', { queue, message: 'Hello' });
    await home.record('message_failed', { queue: '*' });
    await assert.rejects(announce('speach'), /No Flow listens to queue "speach".* Make a Flow/);
    for (const queue of ['garden', 'Speech']) await home.record('message_processing', { queue });
    await assert.rejects(announce('speach'), /No Flow listens to queue "speach".*closest name.*"Speech"/);
    assert.deepEqual(await queueNames(home), []);
    await announce('speech');
    assert.deepEqual(await queueNames(home), ['Speech']);
  });

  it('are taken when a script fetches them, or when Homey does not tell who listens', async () => {
    const home = await startHome();
    const post = (card, args) => home.api('POST', `/actions/${card}`, args);
    await post('message_get_processing', { queue: 'fetched' });
    await post('message_announce', { queue: 'fetched', message: 'Hello' });
    home.flows.failArgumentValues = true;
    await post('message_announce', { queue: 'unknown', message: 'Hello' });
    assert.deepEqual(await queueNames(home), ['fetched', 'unknown']);
  });

  it('fail on a tag without a value', async () => {
    const q = await startQueue();
    for (const message of [' ', null]) await assert.rejects(q.run('message_announce', { message }), /Fill in the message/);
  });
});
