'use strict';

const assert = require('node:assert/strict');

const { textsIn } = require('../support/queues');
const { placeAndCancel, watchHome } = require('./rig');

describe('the widget\'s routes and setting', () => {
  it('offers all queues, those in use, those that Flows listen to, and a new name', async () => {
    const { home, queues } = await watchHome(['Speech', 'garden', 'zone *']);
    placeAndCancel(queues, 'speech');
    queues.pause('night');
    const offered = async (typed) => (await home.widgetAutocomplete('queues', 'queue', typed)).map(({ name, queue }) => [name, queue]);

    assert.deepEqual(await offered(''), [['All queues', ''], ['garden', 'garden'], ['night', 'night'], ['speech', 'speech']]);
    assert.deepEqual(await offered(' GAR '), [['garden', 'garden'], ['GAR', 'GAR']]);
    assert.deepEqual(await offered('Garden'), [['garden', 'garden']]);
    assert.deepEqual(await offered('zone *'), []);
  });

  it('shows six queues by name, and leaves out empty ones first', async () => {
    const { home, queues } = await watchHome();
    for (const name of 'abcdefg') queues.pause(name);
    queues.place('z', '');
    const { rows, more } = await home.widgetApi('queues', 'GET', '/queues');
    assert.deepEqual([rows.map(({ name }) => name).join(''), more], ['abcdez', 2]);
  });

  it('skips only the message that was shown, however often it is asked', async () => {
    const { home, queues } = await watchHome();
    const [{ id }] = [...'ab'].map((text) => queues.place('speech', text).message);
    for (let taps = 0; taps < 2; taps++) await home.widgetApi('queues', 'POST', '/skip', { queue: 'speech', id });
    assert.deepEqual(textsIn(queues, 'speech'), ['b']);
  });
});
