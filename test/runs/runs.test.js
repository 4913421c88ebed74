'use strict';

const assert = require('node:assert/strict');
const { configure, details } = require('../support/queues');
const { HOUR, MINUTE, WITH_PUMP, startGarden, watering } = require('./support');

describe('runs', () => {
  for (const platformVersion of [1, 2]) {
    it(`water three zones in the order of one Flow's cards, with the pump throughout (platform ${platformVersion})`, async () => {
      const { home, story } = await startGarden({ platformVersion });
      const actions = [['Lawn', 20], ['Beds', 10], ['Hedge', 5]].map(([device, amount]) => {
        return { card: 'device_run', args: { device, amount, unit: 'minutes', queue: 'garden', master: 'Pump' } };
      });
      await home.until(home.loadFlows({ flows: [{ trigger: { card: 'homey:start' }, actions }] }));
      await home.tick(2 * HOUR);
      assert.deepEqual(story(), ['0 Lawn on', '0 Pump on', '20 Lawn off', '20 Beds on', '30 Beds off', '30 Hedge on', '35 Pump off', '35 Hedge off']);
      assert.deepEqual([home.flows.errors, home.errors, home.notifications, home.timerCount], [[], [], [], 0]);
    });
  }

  it('fire busy and idle, and none of the triggers for messages', async () => {
    const { home, run } = await startGarden();
    for (const card of ['queue_busy', 'queue_idle', 'message_processing', 'message_handled', 'message_dequeued']) await home.record(card, { queue: '*' });
    const fired = [];
    home.events.on('trigger', (card) => fired.push(card));
    await run('Lawn', 1);
    await run('Beds', 1);
    await home.tick(HOUR);
    assert.deepEqual(fired, ['queue_busy', 'queue_idle']);
  });

  it('stop the pump in a gap, and for a run that has none', async () => {
    const { home, run, story } = await startGarden();
    await configure(home, 'garden', { gap: '5 min' });
    await run('Lawn', 10, WITH_PUMP);
    await run('Beds', 10, WITH_PUMP);
    await home.tick(16 * MINUTE);
    await configure(home, 'garden', { gap: 0 });
    await run('Hedge', 5);
    await home.tick(HOUR);
    assert.deepEqual(story(), [
      '0 Lawn on', '0 Pump on', '10 Pump off', '10 Lawn off', '15 Beds on', '15 Pump on', '25 Pump off', '25 Beds off', '25 Hedge on', '30 Hedge off',
    ]);
  });

  it('stop the pump within 3 s when the next valve is slow to open', async () => {
    const { home, run, beds, switched } = await startGarden();
    beds.latency = 8;
    await run('Lawn', 1, WITH_PUMP);
    await run('Beds', 1, WITH_PUMP);
    await home.tick(90_000);
    const [lawnOff, pumpOff, ...rest] = switched.slice(2);
    assert.deepEqual([lawnOff, pumpOff, ...rest].map(({ what }) => what), ['Lawn off', 'Pump off', 'Beds on', 'Pump on']);
    assert.ok(pumpOff.at - lawnOff.at <= 3000);
  });

  it('go two at a time, and the pump that they share stays on until the last ends', async () => {
    const { home, run, story } = await startGarden();
    await configure(home, 'garden', { at_once: 2 });
    await run('Lawn', 30, WITH_PUMP);
    await run('Beds', 5, WITH_PUMP);
    await run('Hedge', 10, WITH_PUMP);
    await home.tick(HOUR);
    assert.deepEqual(story(), ['0 Lawn on', '0 Pump on', '0 Beds on', '5 Beds off', '5 Hedge on', '15 Hedge off', '30 Pump off', '30 Lawn off']);
  });

  it('keep a device on that runs in two queues share', async () => {
    const { home, run, story } = await startGarden();
    await run('Lawn', 10);
    await run('Lawn', 25, { queue: 'other' });
    await home.tick(HOUR);
    assert.deepEqual(story(), ['0 Lawn on', '25 Lawn off']);
  });

  it('do not pile up, though one programme may have a device twice', async () => {
    const { home, run, steer } = await startGarden();
    const waiting = async () => (await details(home, 'garden')).messages.map(({ source, message }) => `${source}: ${message}`);
    await steer('queue_pause');
    await run('Lawn', 10, WITH_PUMP);
    await run('Beds', 0.5);
    await run('Lawn', 120);
    assert.deepEqual(await waiting(), ['Lawn: On for 10 min, with Pump', 'Beds: On for 30 s', 'Lawn: On for 2 h']);
    await home.tick(MINUTE);
    await run('Lawn', 7);
    assert.deepEqual(await waiting(), ['Beds: On for 30 s', 'Lawn: On for 7 min']);
  });

  it('are dropped with a notice after 12 hours, whatever the default expiry is', async () => {
    const { home, run, steer, story } = await startGarden();
    await home.api('PUT', '/settings/defaults', { expiry: 60 });
    await run('Lawn', 120);
    await home.tick(HOUR);
    await steer('queue_pause');
    await home.tick(11.9 * HOUR);
    assert.equal((await details(home, 'garden')).waiting, 1);
    await home.tick(0.2 * HOUR);
    await steer('queue_resume');
    await home.tick(HOUR);
    assert.deepEqual(story(), ['0 Lawn on', '60 Lawn off']);
    assert.match(home.notifications.join(), /^Queue garden is paused, so the run of \*\*Lawn\*\* .* waited too long/);
  });

  it('give one calm notice for a day of rain, and name a long run as the cause of waiting', async () => {
    const { home, run, steer } = await startGarden();
    await steer('queue_pause_for', 'garden', { amount: 1, unit: 'days' });
    for (const device of ['Lawn', 'Beds', 'Hedge']) await run(device, 10);
    await home.tick(24 * HOUR);
    await run('Lawn', 20, { unit: 'hours' });
    await run('Beds', 10);
    await home.tick(13 * HOUR);
    assert.deepEqual(home.notifications.map((notice) => notice.split(/[,.]/)[0]), [
      'Queue garden is paused for a while',
      'The run of **Beds** waited too long for its turn in queue garden and was dropped',
    ]);
  });

  it('name the quota when that is what they waited for', async () => {
    const { home, run } = await startGarden();
    await configure(home, 'garden', { quota: 1, quota_period: '1 day' });
    for (const device of ['Lawn', 'Beds']) await run(device, 10);
    await home.tick(13 * HOUR);
    assert.match(home.notifications.join(), /^Queue garden has used up its quota, so the run of \*\*Beds/);
  });

  it('are not cut short by the settings for messages', async () => {
    const { home, run, story } = await startGarden();
    await configure(home, 'garden', { auto_handle: 5, time_limit: 2, stuck_after: 1 });
    await run('Lawn', 20);
    await home.tick(HOUR);
    assert.deepEqual([story(), home.notifications], [['0 Lawn on', '20 Lawn off'], []]);
  });

  it('leave their device out of a zone that is switched off', async () => {
    const { home, run, card, story } = await startGarden();
    await run('Lawn', 20, WITH_PUMP);
    await home.tick(MINUTE);
    await card('device_switch', { target: 'Sockets in Home', state: 'off' });
    await home.tick(HOUR);
    assert.deepEqual(story(), ['0 Lawn on', '0 Pump on', '20 Pump off', '20 Lawn off']);
  });
});

describe('a run that is steered', () => {
  const RESUMED = ['0 Lawn on', '0 Pump on', '8 Pump off', '8 Lawn off', '68 Lawn on', '68 Pump on', '80 Lawn off', '80 Beds on', '85 Pump off', '85 Beds off'];
  const HOLDS = {
    'a pause by name': ({ steer }) => [() => steer('queue_pause'), () => steer('queue_resume')],
    'a pause by pattern': ({ steer }) => [() => steer('queue_pause', '*'), () => steer('queue_resume', '*')],
    'a timed pause': ({ steer }) => [() => steer('queue_pause_for', 'garden', { amount: 1, unit: 'hours' }), () => {}],
    'quiet hours': ({ home }) => [() => configure(home, 'garden', { quiet_hours: '12:08-13:08' }), () => {}],
  };

  for (const [hold, steps] of Object.entries(HOLDS)) { // eslint-disable-line mocha/no-setup-in-describe
    it(`goes off for ${hold}, and gets the rest of its time later`, async () => {
      const garden = await watering();
      const [begin, end] = steps(garden);
      await begin();
      await garden.home.tick(30 * MINUTE);
      const { messages: [{ timeLeft }], busy } = await details(garden.home, 'garden');
      assert.deepEqual([Math.round(timeLeft / 60), busy], [12, false]);
      await garden.home.tick(30 * MINUTE);
      await end();
      await garden.home.tick(HOUR);
      assert.deepEqual(garden.story(), RESUMED);
    });
  }

  it('goes off when quiet hours begin by themselves', async () => {
    const { home, run, story } = await startGarden();
    await configure(home, 'garden', { quiet_hours: '12:08-13:08' });
    await run('Lawn', 20, WITH_PUMP);
    await run('Beds', 5, WITH_PUMP);
    await home.tick(2 * HOUR);
    assert.deepEqual(story(), RESUMED);
  });

  it('goes off and fails when * is cleared', async () => {
    const { home, steer, story } = await watering();
    const failures = await home.record('message_failed', { queue: 'garden' });
    await steer('queue_clear', '*');
    await home.tick(HOUR);
    assert.deepEqual(story().slice(2), ['8 Pump off', '8 Lawn off']);
    assert.deepEqual(failures.map(({ tags }) => tags.reason), ['cleared']);
  });

  it('makes way for the next when it is finished, and cannot be marked', async () => {
    const { home, steer, story } = await watering();
    const { processing: { id } } = await details(home, 'garden');
    await assert.rejects(steer('message_mark_handled', 'garden', { id }), /run/);
    await steer('queue_finish');
    await home.tick(HOUR);
    assert.deepEqual(story().slice(2), ['8 Lawn off', '8 Beds on', '13 Pump off', '13 Beds off']);
  });

  it('ends when a card switches its device off, so that the pump does not run against it', async () => {
    const { home, card, story } = await watering();
    await card('device_switch', { target: 'Lawn', state: 'off' });
    await home.tick(HOUR);
    assert.deepEqual(story().slice(2), ['8 Lawn off', '8 Beds on', '13 Pump off', '13 Beds off']);
  });

  it('fails when its valve is closed by hand, so that the pump does not run against it', async () => {
    const { home, lawn, story } = await watering();
    lawn.update('onoff', false);
    await home.tick(HOUR);
    assert.deepEqual(story().slice(2), ['8 Lawn off', '8 Beds on', '13 Pump off', '13 Beds off']);
    assert.match(home.notifications.join(), /^The run of \*\*Lawn\*\* in queue garden failed. Something else turned it off/);
  });

  it('goes on when its driver is slow to show that it is on', async () => {
    const { home, run, lawn, story } = await startGarden();
    lawn.fault = ({ value }) => (value ? 'ignore' : undefined);
    await run('Lawn', 20, WITH_PUMP);
    await home.tick(5 * MINUTE);
    lawn.update('onoff', true);
    await home.tick(HOUR);
    assert.deepEqual(story(), ['0 Pump on', '5 Lawn on', '20 Pump off', '20 Lawn off']);
  });

  it('stays paused by name when * is resumed or released', async () => {
    const { home, steer, story } = await watering();
    await steer('queue_pause');
    await steer('queue_resume', '*');
    await home.tick(MINUTE);
    await steer('queue_resume', '*');
    await steer('queue_release_all', '*');
    await home.tick(HOUR);
    assert.deepEqual(story().slice(2), ['8 Pump off', '8 Lawn off']);
  });

  it('goes through whole when it is released', async () => {
    const { home, steer, story } = await watering();
    await steer('queue_pause');
    await home.tick(2 * MINUTE);
    await steer('queue_release', 'garden', { count: 1 });
    await home.tick(HOUR);
    assert.deepEqual(story().slice(4), ['10 Lawn on', '10 Pump on', '22 Pump off', '22 Lawn off']);
  });

  it('stops for a new pause, also when it was released', async () => {
    const { home, steer, story } = await watering();
    await steer('queue_pause');
    await home.tick(2 * MINUTE);
    await steer('queue_release_all');
    await home.tick(MINUTE);
    await steer('queue_pause', '*');
    await home.tick(HOUR);
    assert.deepEqual(story().slice(4), ['10 Lawn on', '10 Pump on', '11 Pump off', '11 Lawn off']);
  });
});

describe('a run that cannot be', () => {
  it('fails its card with the cause, and nothing is sent', async () => {
    const { home, run, steer, hedge } = await startGarden();
    const door = home.addVirtualDevice({ name: 'Door', class: 'lock', capabilities: { locked: true, onoff: false } });
    const sensor = home.addVirtualDevice({ name: 'Sensor', class: 'sensor', capabilities: { measure_temperature: 20 } });
    home.devices.remove(hedge);
    const route = (args) => home.until(home.api('POST', '/actions/device_run', { device: 'Lawn', amount: 5, unit: 'minutes', queue: 'garden', ...args }));

    await assert.rejects(run({ id: hedge.id, name: 'Hedge' }, 5), /"Hedge" no longer exists/);
    await assert.rejects(run('Lawn', 5, { master: { id: hedge.id, name: 'Hedge' } }), /"Hedge" no longer exists/);
    await assert.rejects(run({ id: door.id, name: 'Door' }, 5), /lock or a door/);
    await assert.rejects(run({ id: sensor.id, name: 'Sensor' }, 5), /cannot be turned on or off/);
    await assert.rejects(run('Lawn', 5, { master: 'Lawn' }), /chosen twice/);
    await assert.rejects(route({ amount: 0 }), /above 0|more than 0/);
    await assert.rejects(route({ queue: 'gar*' }), /pattern/);
    await steer('queue_close');
    await assert.rejects(run('Lawn', 5), /closed/);
    await home.tick(MINUTE);
    assert.deepEqual(home.webApi.requests.filter(({ method }) => method === 'PUT'), []);
  });

  it('drops nothing to make room', async () => {
    const { home, run, steer } = await startGarden();
    await configure(home, 'garden', { limit: 1, when_full: 'drop_oldest' });
    await steer('queue_pause');
    await run('Lawn', 5);
    await assert.rejects(run('Beds', 5), /full/);
    assert.deepEqual((await details(home, 'garden')).messages.map(({ source }) => source), ['Lawn']);
  });

  it('is refused when it cannot be saved', async () => {
    const { home, run, switched } = await startGarden({ env: { DATA_DIR: `${__filename}/no-folder` } });
    await assert.rejects(run('Lawn', 5), /saved/);
    await home.tick(HOUR);
    assert.deepEqual([switched, home.webApi.requests.filter(({ method }) => method === 'PUT')], [[], []]);
  });
});
