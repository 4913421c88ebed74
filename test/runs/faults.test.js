'use strict';

const assert = require('node:assert/strict');
const fs = require('node:fs');
const { StatementSync } = require('node:sqlite');
const sinon = require('sinon');
const { configure, details } = require('../support/queues');
const { HOUR, MINUTE, WITH_PUMP, failsTo, startGarden, watering } = require('./support');

const sent = (device) => device.commands.map(({ value }) => (value ? 'on' : 'off'));

describe('a run whose device does not go on', () => {
  it('fails after three attempts, and one flat valve does not stop the garden', async () => {
    const { home, run, lawn, story } = await startGarden();
    const failures = await home.record('message_failed', { queue: 'garden' });
    lawn.fault = new Error('The battery is empty');
    await run('Lawn', 20, WITH_PUMP);
    await run('Beds', 10, WITH_PUMP);
    await home.tick(2 * HOUR);

    assert.deepEqual(story(), ['0 Beds on', '0 Pump on', '10 Pump off', '10 Beds off']);
    assert.deepEqual(sent(lawn).slice(0, 4), ['on', 'on', 'on', 'off']);
    assert.deepEqual(failures.map(({ tags }) => tags.reason), ['error']);
    assert.deepEqual(home.notifications, ['The run of **Lawn** in queue garden failed. The battery is empty']);
    assert.equal(home.timerCount, 0);
  });

  it('is switched off before the next starts, when Homey gave no answer', async () => {
    const { home, run, lawn, story } = await startGarden();
    lawn.fault = failsTo(true, 'lost-answer');
    await run('Lawn', 20, WITH_PUMP);
    await run('Beds', 10);
    await home.tick(HOUR);
    assert.deepEqual(story(), ['0 Lawn on', '1 Lawn off', '1 Beds on', '11 Beds off']);
  });

  it('is switched off once more when an unanswered switch-on lands late', async () => {
    const { home, run, lawn } = await startGarden();
    await configure(home, 'garden', { auto_attempts: 1 });
    lawn.latency = 40;
    await run('Lawn', 20);
    await home.tick(1000);
    lawn.latency = 0;
    await home.tick(45_000);
    assert.equal(lawn.actual.onoff, true);
    await home.tick(MINUTE);
    assert.equal(lawn.actual.onoff, false);
  });

  it('gets its next switch-off after 3 s, also while the switch-on still waits for its answer', async () => {
    const { home, run, steer, lawn, switched } = await startGarden();
    lawn.fault = () => ['lost-answer', 'fail'][lawn.commands.length - 1];
    await run('Lawn', 20);
    await home.tick(1000);
    await steer('queue_pause');
    await home.tick(HOUR);
    assert.deepEqual(switched.map(({ what }) => what), ['Lawn on', 'Lawn off']);
    assert.equal(switched[1].at - lawn.commands[1].at, 3000);
  });

  it('counts its time from an attempt that got no answer', async () => {
    const { home, run, lawn, switched } = await startGarden();
    lawn.fault = () => (lawn.commands.length === 1 ? 'lost-answer' : undefined);
    await run('Lawn', 1);
    await home.tick(HOUR);
    assert.equal(Math.round((switched[1].at - switched[0].at) / 1000), 60);
  });

  for (const settings of [{ quota: 1, quota_period: '1 day' }, { retry_delay: '6 hours' }]) {
    it(`is switched off while a retry waits for ${Object.keys(settings)[0]}, as a refusal may be a lost confirmation`, async () => {
      const { home, run, lawn, story } = await startGarden();
      await configure(home, 'garden', settings);
      lawn.fault = ({ value }) => {
        lawn.update('onoff', value);
        return value ? 'fail' : undefined;
      };
      await run('Lawn', 5);
      await home.tick(HOUR);
      assert.deepEqual(story(), ['0 Lawn on', '0 Lawn off']);
    });
  }

  it('sends no switch-on for a start that a pause has ended meanwhile', async () => {
    const { home, run, steer, lawn } = await startGarden();
    await configure(home, 'garden', { retry_delay: 5 });
    lawn.fault = () => ['fail', 'no-answer'][lawn.commands.length - 1];
    await run('Lawn', 5);
    await home.tick(8000);
    await steer('queue_pause');
    await home.tick(500);
    await steer('queue_resume');
    await home.tick(HOUR);
    assert.deepEqual(sent(lawn), ['on', 'off', 'on', 'off']);
  });

  it('fails when its pump does not, and closes the valve', async () => {
    const { home, run, pump, story } = await startGarden();
    pump.fault = new Error('No power');
    await run('Lawn', 20, WITH_PUMP);
    await home.tick(HOUR);
    assert.deepEqual(story(), ['0 Lawn on', '0 Lawn off']);
    assert.deepEqual(home.notifications, ['The run of **Lawn** in queue garden failed. Pump did not go on. No power']);
  });
});

describe('a run whose device does not go off', () => {
  async function stuckLawn(settings = {}) {
    const garden = await startGarden();
    await configure(garden.home, 'garden', settings);
    garden.lawn.fault = failsTo(false, new Error('Out of range'));
    await garden.run('Lawn', 5, WITH_PUMP);
    await garden.run('Beds', 10, WITH_PUMP);
    await garden.run('Hedge', 10);
    await garden.home.tick(30 * MINUTE);
    return garden;
  }

  it('stops the pump, starts nothing, tells the user, and goes on trying until it works', async () => {
    const { home, lawn, story } = await stuckLawn();
    assert.deepEqual(story(), ['0 Lawn on', '0 Pump on', '5 Pump off']);
    assert.match(home.notifications.join('|'), /^\*\*Lawn\*\* may still be on: it could not be turned off[^|]*Out of range$/);
    const pauses = lawn.commands.slice(2).map(({ at }, index) => Math.round((at - lawn.commands[index + 1].at) / 1000));
    assert.deepEqual([...new Set(pauses)], [3, 60]);

    lawn.fault = undefined;
    await home.tick(HOUR);
    assert.deepEqual(story().slice(3).map((line) => line.replace(/\d+ /, '')), ['Lawn off', 'Beds on', 'Pump on', 'Pump off', 'Beds off', 'Hedge on', 'Hedge off']);
    assert.equal(home.notifications[1], '**Lawn** has now been turned off.');
  });

  it('also suspends a run that shares its pump, and fills no free place', async () => {
    const { home, story } = await stuckLawn({ at_once: 2 });
    assert.deepEqual(story(), ['0 Lawn on', '0 Pump on', '0 Beds on', '5 Pump off', '5 Beds off']);
    assert.equal((await details(home, 'garden')).activity, 'blocked');
  });

  it('keeps its pump off for runs in other queues', async () => {
    const { home, run, story } = await stuckLawn();
    await run('Hedge', 5, { queue: 'other', ...WITH_PUMP });
    await home.tick(HOUR);
    assert.equal(story().length, 3);
  });

  it('is not forgotten by a clear or a restart', async () => {
    const { home, steer, run, outage, lawn, story } = await stuckLawn();
    await steer('queue_clear');
    await outage(MINUTE);
    await run('Hedge', 5);
    await home.tick(10 * MINUTE);
    assert.equal(story().length, 3);
    lawn.fault = undefined;
    await home.tick(HOUR);
    assert.deepEqual(story().slice(3).map((line) => line.replace(/\d+ /, '')), ['Lawn off', 'Hedge on', 'Hedge off']);
  });

  it('fails when the user gives up, and the queue goes on', async () => {
    const { home, lawn, story } = await stuckLawn();
    const failures = await home.record('message_failed', { queue: 'garden' });
    assert.deepEqual(home.app.runs.troubles().map(({ name, queue, error }) => [name, queue, error]), [['Lawn', 'garden', 'Out of range']]);
    home.app.runs.giveUp(lawn.id);
    const tries = lawn.commands.length;
    await home.tick(HOUR);
    assert.deepEqual([story()[3], lawn.commands.length, failures.length, home.app.runs.troubles()], ['30 Beds on', tries, 1, []]);
  });

  it('is named as the cause when the runs behind it are dropped', async () => {
    const { home } = await stuckLawn();
    await home.tick(12 * HOUR);
    assert.match(home.notifications[1], /\*\*Beds\*\* .* waited too long for a device that does not turn off/);
  });

  for (const fault of [401, 429, 'reset', 'no-answer']) {
    it(`goes off, and takes its pump along, when the Web API is back from ${fault}`, async () => {
      const { home, run, lawn, pump, switched } = await startGarden();
      await run('Lawn', 1, WITH_PUMP);
      await home.tick(5000);
      home.webApi.fault = fault;
      await home.tick(10 * MINUTE);
      // The worst moment is just after an attempt for the pump, whose next is a minute away.
      const { requests } = home.webApi;
      const pumpIsResting = () => performance.now() - requests.findLast(({ path }) => path.includes(pump.id)).at > 1100;
      while (pumpIsResting()) await home.tick(250);
      home.webApi.fault = ({ path }) => (path.includes(pump.id) && lawn.actual.onoff ? fault : undefined);
      await home.tick(3 * MINUTE);
      const [lawnOff, pumpOff] = switched.slice(2);
      assert.deepEqual([lawnOff.what, pumpOff.what, home.timerCount], ['Lawn off', 'Pump off', 0]);
      assert.ok(pumpOff.at - lawnOff.at < 15_000, `The pump followed after ${pumpOff.at - lawnOff.at} ms`);
    });
  }

  for (const fault of ['fail', 'no-answer']) {
    it(`still closes the valve when it is the pump (${fault})`, async () => {
      const { home, run, pump, switched } = await startGarden();
      pump.fault = failsTo(false, fault);
      await run('Lawn', 5, WITH_PUMP);
      await run('Beds', 5);
      await home.tick(HOUR);
      assert.deepEqual(switched.map(({ what }) => what), ['Lawn on', 'Pump on', 'Lawn off']);
      assert.ok(switched[2].at - switched[0].at <= 5 * MINUTE + 2500);
      assert.match(home.notifications.join(), /\*\*Pump\*\* may still be on/);
    });
  }
});

describe('runs in a home that changes', () => {
  afterEach(() => sinon.restore());

  it('go off when the disk fails, and switch on nothing that cannot be written down', async () => {
    const { home, story } = await watering(19.9);
    sinon.stub(StatementSync.prototype, 'run').throws(new Error('disk I/O error'));
    await home.tick(10 * MINUTE);
    assert.deepEqual(story().slice(2), ['20 Lawn off', '20 Pump off']);
    assert.match(home.notifications.join(), /The run of \*\*Beds\*\* in queue garden failed/);
  });

  it('go off on time behind a hundred commands', async () => {
    const { home, card, switched } = await watering(19.9);
    for (let count = 0; count < 100; count++) home.addVirtualDevice({ name: `Lamp ${count}`, class: 'light' });
    await configure(home, 'devices', { at_once: 100 });
    await card('device_switch', { target: 'Lights in Home', state: 'off' });
    await home.tick(MINUTE);
    assert.equal(switched[2].what, 'Lawn off');
    assert.ok(switched[2].at - switched[0].at <= 20 * MINUTE + 300);
  });

  it('stop the pump and ask the user when their valve is deleted, since it may still be open', async () => {
    const { home, lawn, story } = await watering(19.9);
    home.devices.remove(lawn);
    await home.tick(10 * MINUTE);
    assert.deepEqual(story().slice(2), ['20 Pump off']);
    assert.match(home.notifications.join(), /^\*\*Lawn\*\* may still be on.*no longer knows this device/);
  });
});

describe('runs through a power cut', () => {
  it('go on again after the hold, for the time that is left', async () => {
    const { home, outage, story } = await watering();
    await outage(3.6 * MINUTE, { devices: 'off', readyAfter: 20 });
    await home.tick(HOUR);
    assert.deepEqual(story().slice(4), ['12 Lawn on', '12 Pump on', '20 Lawn off', '20 Beds on', '25 Pump off', '25 Beds off']);
    assert.deepEqual(home.notifications, []);
  });

  it('are not interrupted when only the app restarts', async () => {
    const { home, story } = await watering();
    await home.restart();
    await home.tick(15 * MINUTE);
    assert.deepEqual(story(), ['0 Lawn on', '0 Pump on', '20 Lawn off', '20 Beds on']);
  });

  it('go off as soon as Homey answers when their time is over', async () => {
    const { home, outage, switched } = await watering();
    await outage(HOUR, { devices: 'keep', readyAfter: 10 });
    const bootedAt = performance.now();
    await home.tick(HOUR);
    const after = switched.slice(2).map(({ what, at }) => [what, (at - bootedAt) / 1000]);
    assert.deepEqual(after.map(([what]) => what).slice(2), ['Beds on', 'Pump on', 'Pump off', 'Beds off']);
    assert.ok(after[1][1] < 14 && after[2][1] >= 30, JSON.stringify(after));
    assert.deepEqual(home.notifications, []);
  });

  it('go off when a clock that was wrong is corrected', async () => {
    const { home, story, lawn } = await watering();
    home.powerCut({ devices: 'keep', readyAfter: 0 });
    await home.tick(8 * HOUR);
    home.jumpWallClock(-8 * HOUR);
    await home.powerOn();
    await home.tick(10_000);
    home.jumpWallClock(8 * HOUR);
    await home.tick(25_000);
    assert.equal(lawn.actual.onoff, false, story().join());
  });

  it('stop the pump while their valve cannot be opened again', async () => {
    const { home, outage, lawn, pump } = await watering();
    await configure(home, 'garden', { retry_delay: '5 min' });
    await outage(1000);
    lawn.update('onoff', false);
    lawn.fault = failsTo(true);
    await home.tick(35_000);
    assert.equal(pump.actual.onoff, false);
  });

  it('go off when the cut has destroyed the database', async () => {
    const { home, lawn, pump } = await watering();
    home.powerCut({ devices: 'keep', readyAfter: 10 });
    for (const file of fs.readdirSync(home.dataDir)) fs.writeFileSync(`${home.dataDir}/${file}`, 'x'.repeat(8192));
    await home.powerOn();
    await home.tick(15_000);
    assert.deepEqual([lawn.actual.onoff, pump.actual.onoff], [false, false]);

    lawn.update('onoff', true);
    await home.restart();
    await home.tick(MINUTE);
    assert.equal(lawn.actual.onoff, true);
  });

  it('stay suspended, with their time', async () => {
    const { home, steer, outage, story } = await watering();
    await steer('queue_pause');
    await home.tick(MINUTE);
    await outage(HOUR);
    await home.tick(MINUTE);
    await steer('queue_resume');
    await home.tick(15 * MINUTE);
    assert.deepEqual(story().slice(4), ['70 Lawn on', '70 Pump on', '82 Lawn off', '82 Beds on']);
  });

  it('leave no pump running against closed valves after a cut in the handover', async () => {
    const { home, beds, pump, lawn, outage } = await watering();
    beds.latency = 2;
    await home.tick(12 * MINUTE);
    while (lawn.actual.onoff) await home.tick(100);
    await home.tick(500);
    await outage(1000);
    await home.tick(5000);
    assert.deepEqual([lawn, beds, pump].map(({ actual }) => actual.onoff), [false, false, false]);
  });
});
