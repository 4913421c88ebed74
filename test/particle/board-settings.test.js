'use strict';

const assert = require('node:assert/strict');

const { libraryBoard, readmeBoard, startWith } = require('./support');

async function startWithRoutes(board) {
  const scene = await startWith(board);
  const { site, home } = scene;
  return {
    ...scene,
    list: () => site.until(home.api('GET', `/particle/settings?board=${board.id}`)),
    read: (name) => site.until(home.api('GET', `/particle/setting?${new URLSearchParams({ board: board.id, name })}`)),
    change: async (name, value) => (await site.until(home.api('PUT', '/particle/setting', { board: board.id, name, value }))).value,
  };
}

describe('Particle: the settings of a board', () => {
  it('are listed with the values that the board has now', async () => {
    const { home, board, list, read } = await startWithRoutes(readmeBoard());
    assert.deepEqual((await home.api('GET', '/particle')).boards, [{ id: board.id, name: 'Shed', problem: null, hasSettings: true }]);
    board.options.settings[1].v = 61;
    assert.deepEqual(await list(), [
      { name: 'Night mode', type: 'boolean', value: true },
      { name: 'Interval', type: 'integer', value: 61 },
      { name: 'Offset', type: 'number', value: 0.5 },
    ]);
    assert.equal((await read(' night MODE')).value, true);
  });

  it('are changed through HomeyConf, with values as people type them', async () => {
    const { change, calls } = await startWithRoutes(readmeBoard());
    const changes = [['Night mode', ' Nee', false], ['Interval', '0', 0], ['Interval', -1, -1], ['Offset', '-1,25', -1.25]];
    for (const [name, typed, stored] of changes) assert.equal(await change(name, typed), stored);
    assert.deepEqual(calls(), ['{"Night mode":0}', '{"Interval":0}', '{"Interval":-1}', '{"Offset":-1.25}'].map((text) => `HomeyConf ${text}`));
  });

  it('tell a refusal from a stored -1', async () => {
    const { board, change } = await startWithRoutes(readmeBoard());
    board.options.functions = { HomeyConf: () => -1 };
    await assert.rejects(change('Interval', 5), /refused Interval/);
    await assert.rejects(change('Interval', -1), /keeps Interval at 60, not -1/);
  });

  it('are read and changed one by one in the library dialect', async () => {
    const { list, read, change, calls } = await startWithRoutes(libraryBoard());
    assert.deepEqual((await list()).map(({ name, value }) => [name, value]), [['poll', null], ['gain', null]]);
    assert.equal((await read('poll')).value, 30);
    assert.equal(await change('gain', '0.333'), 0.33);
    assert.deepEqual(calls(), ['HomeyGet {"n":"0","c":"poll"}', 'HomeySet {"n":"0","c":"gain","v":0.333}']);
  });

  it('fail when the library clamps or ignores the value', async () => {
    const { board, change } = await startWithRoutes(libraryBoard());
    await assert.rejects(change('poll', 900), /keeps poll at 600, not 900/);
    board.slots(0).gain.readOnly = true;
    await assert.rejects(change('gain', 0.5), /keeps gain at 0.25/);
  });

  it('refuse bad input before the board is called', async () => {
    const { home, change, calls } = await startWithRoutes(readmeBoard());
    await assert.rejects(change('Interval', '1.5'), /whole number/);
    await assert.rejects(change('Interval', '1,000'), /ambiguous/);
    await assert.rejects(change('Interval', 2 ** 31), /at most 2147483647/);
    await assert.rejects(change('Interval', undefined), /Fill in the value/);
    await assert.rejects(change('Night mode', 'perhaps'), /yes or no/);
    await assert.rejects(change('Colour', 1), /no setting "Colour"/);
    await assert.rejects(home.api('PUT', '/particle/setting', { board: 'abc' }), /No paired Particle board has the ID "abc"/);
    assert.deepEqual(calls(), []);
  });

  it('are changed by a card with autocomplete', async () => {
    const { site, home, board, device } = await startWith(libraryBoard());
    const choices = await home.autocomplete('particle_configure', 'setting', 'po', { device });
    assert.deepEqual(choices, [{ id: 'poll', name: 'poll', description: 'Whole number' }]);
    await site.until(home.runAction('particle_configure', { device, setting: choices[0], value: '45' }));
    assert.equal(board.slots(0).poll.value, 45);
  });
});
