'use strict';

/* eslint-disable no-loop-func, mocha/no-setup-in-describe -- tests are made from tables, and get their rig from a hook */

const assert = require('node:assert/strict');

const { startRig } = require('./rig');

describe('routing of events', () => {
  const settings = { event_queue: 'events' };
  let rig;
  let home;

  beforeEach(async () => {
    rig = await startRig();
    ({ home } = rig);
  });

  it('starts a Flow with the device as source, the capability as subject and the value as message', async () => {
    const runs = await home.record('message_processing', { queue: 'events' });
    const device = await rig.add({ name: 'Hall', settings });
    await device.report({ measure_temperature: 21.5 });
    await rig.pass();
    const { source, subject, message, number } = runs[0].tags;
    assert.deepEqual([source, subject, message, number], ['Hall', 'measure_temperature', '21.5', 21.5]);
  });

  it('makes no queue for a device without the setting', async () => {
    const device = await rig.add({ settings: { event_queue: '  ' } });
    await device.report({ onoff: true });
    device.instance.routeButton('up', 'pressed');
    assert.equal(device.get('onoff'), true);
    assert.deepEqual(await home.api('GET', '/queues'), []);
  });

  it('keeps the order of arrival when the driver does not wait for its writes', async () => {
    const events = await rig.collect('events');
    const { instance } = await rig.add({ settings });
    const first = instance.setCapabilityValue('onoff', true);
    instance.routeButton('up', 'pressed');
    await Promise.all([first, instance.setCapabilityValue('onoff', true), instance.setCapabilityValue('onoff', false)]);
    assert.deepEqual(await events(), ['onoff true', 'up pressed', 'onoff false']);
  });

  it('leaves out unchanged values, also after a restart', async () => {
    const events = await rig.collect('events');
    const device = await rig.add({ settings, values: { measure_power: 0.3 } });
    await device.report({ measure_power: 0.1 + 0.2 });
    assert.deepEqual(await events(), []);
    await home.restart();
    await device.report({ measure_power: 0.3 });
    assert.deepEqual(await events(), []);
  });

  it('writes numbers without the noise of floating point', async () => {
    const events = await rig.collect('events');
    await (await rig.add({ settings })).report({ measure_power: 0.1 + 0.2, meter_power: 123456.789 });
    assert.deepEqual(await events(), ['measure_power 0.3', 'meter_power 123456.789']);
  });

  it('places the first alarm after pairing, but not a first all-clear', async () => {
    const events = await rig.collect('events');
    await (await rig.add({ settings })).report({ alarm_motion: true });
    await (await rig.add({ settings })).report({ alarm_motion: false, alarm_contact: false });
    assert.deepEqual(await events(), ['alarm_motion true', 'alarm_contact false']);
  });

  it('shows an unknown state without an event, and places the state that follows', async () => {
    const events = await rig.collect('events');
    const device = await rig.add({ settings, values: { locked: true } });
    await device.report({ locked: null });
    assert.equal(device.get('locked'), null);
    await device.report({ locked: true });
    assert.deepEqual(await events(), ['locked true']);
  });

  it('places nothing that is not a value of the device', async () => {
    const events = await rig.collect('events');
    const device = await rig.add({ settings });
    await assert.rejects(device.report({ measure_power: NaN }));
    await assert.rejects(device.report({ measure_power: undefined }));
    await assert.rejects(device.report({ measure_humidity: 50 }));
    assert.deepEqual(await events(), []);
  });

  it('keeps a start-up read quiet for its own capabilities, until the last such read has settled', async () => {
    const events = await rig.collect('events');
    const device = await rig.add({ settings });
    const slow = Promise.withResolvers();
    const reading = device.instance.readQuietly(['onoff'], () => slow.promise);
    assert.equal(await device.instance.readQuietly(['onoff'], async () => 'read'), 'read');
    await device.report({ onoff: true, alarm_motion: true });
    assert.equal(device.get('onoff'), true);

    slow.reject(new Error('No answer.'));
    await assert.rejects(reading, /No answer/);
    await device.report({ onoff: false });
    assert.deepEqual(await events(), ['alarm_motion true', 'onoff false']);
  });

  const everyKind = {
    event_presses: 'up held',
    event_alarms: 'alarm_motion true',
    event_states: 'dim 0.7',
    event_measurements: 'meter_power 3',
  };
  for (const [setting, event] of Object.entries(everyKind)) {
    it(`leaves out only "${event}" when ${setting} is off`, async () => {
      const events = await rig.collect('events');
      const device = await rig.add({ settings: { ...settings, [setting]: false } });
      device.instance.routeButton('up', 'held');
      await device.report({ alarm_motion: true, dim: 0.7, meter_power: 3 });
      assert.deepEqual(await events(), Object.values(everyKind).filter((other) => other !== event));
    });
  }

  describe('replacing', () => {
    async function reportTwice(device) {
      for (const step of [1, 2]) {
        await device.report({ measure_power: step, meter_power: step, alarm_motion: step === 1, dim: step / 4 });
        device.instance.routeButton('up', 'pressed');
      }
    }

    it('replaces a waiting measurement and nothing else', async () => {
      const events = await rig.collect('events');
      await reportTwice(await rig.add({ settings }));
      assert.deepEqual(await events(), [
        'measure_power 2', 'meter_power 2',
        'alarm_motion true', 'dim 0.25', 'up pressed', 'alarm_motion false', 'dim 0.5', 'up pressed',
      ]);
    });

    it('keeps every measurement when that is turned off', async () => {
      const events = await rig.collect('events');
      await reportTwice(await rig.add({ settings: { ...settings, event_replace_measurements: false } }));
      assert.deepEqual((await events()).filter((event) => event.startsWith('measure')), ['measure_power 1', 'measure_power 2']);
    });

    it('tells devices of one name apart, and copes with long names', async () => {
      const events = await rig.collect('events');
      const [a, b] = ['a', 'b'].map((end) => `measure_power.${'x'.repeat(120)}${end}`);
      const sensor = { name: 'Sensor '.repeat(30), settings, values: {}, capabilities: [a, b] };
      await (await rig.add(sensor)).report({ [a]: 1, [b]: 2 });
      await (await rig.add(sensor)).report({ [a]: 3 });
      assert.deepEqual(await events(), [`${a} 1`, `${b} 2`, `${a} 3`]);
    });

    it('still replaces a saved measurement after a new name and a restart', async () => {
      await rig.configure('events', 'persist', 'yes');
      await rig.collect('events');
      const device = await rig.add({ settings });
      await device.report({ measure_power: 1 });
      await device.rename('Heater');
      await home.restart();
      await device.report({ measure_power: 2 });
      assert.deepEqual((await rig.waiting('events')).map(({ source, message }) => [source, message]), [['Heater', '2']]);
    });
  });

  describe('expiry', () => {
    async function pressAndAlarm() {
      const events = await rig.collect('events');
      const device = await rig.add({ settings });
      device.instance.routeButton('up', 'pressed');
      await device.report({ alarm_motion: true });
      return events;
    }

    it('drops a press after 60 s, and keeps an alarm', async () => {
      const events = await pressAndAlarm();
      await rig.pass(59_999);
      assert.deepEqual(await events(), ['up pressed', 'alarm_motion true']);
      await rig.pass(1);
      assert.deepEqual(await events(), ['alarm_motion true']);
    });

    it('follows the queue\'s own expiry instead', async () => {
      await rig.configure('events', 'expiry', '2 min');
      const events = await pressAndAlarm();
      await rig.pass(119_999);
      assert.deepEqual(await events(), ['up pressed', 'alarm_motion true']);
      await rig.pass(1);
      assert.deepEqual(await events(), []);
    });

    it('does not keep a press longer for an app-wide expiry', async () => {
      home.app.queues.config.setDefaults({ expiry: 3600 });
      const events = await pressAndAlarm();
      await rig.pass(60_000);
      assert.deepEqual(await events(), ['alarm_motion true']);
    });
  });

  const obstacles = {
    full: async () => {
      await rig.configure('events', 'limit', 1);
      await rig.collect('events');
      await home.runAction('message_place', { queue: 'events', message: 'first' });
    },
    closed: () => home.runAction('queue_close', { queue: 'events' }),
  };
  for (const [state, obstruct] of Object.entries(obstacles)) {
    it(`updates the device while its queue is ${state}, and logs that once`, async () => {
      await obstruct();
      const device = await rig.add({ settings });
      await device.report({ onoff: true, measure_power: 40 });
      device.instance.routeButton('up', 'pressed');
      assert.deepEqual([device.get('onoff'), device.get('measure_power')], [true, 40]);
      assert.equal(home.logs.filter(({ text }) => text.includes(`"events" is ${state}`)).length, 1);
    });
  }

  it('uses a new queue at once, however its name is typed', async () => {
    const [before, after] = [await rig.collect('events'), await rig.collect('Front door')];
    const device = await rig.add({ settings });
    await device.setSettings({ event_queue: ' front  DOOR ' });
    await device.report({ onoff: true });
    assert.deepEqual([await before(), await after()], [[], ['onoff true']]);
  });

  for (const setting of ['event_queue', 'command_queue']) {
    it(`refuses a bad name for ${setting}`, async () => {
      const device = await rig.add();
      await assert.rejects(device.setSettings({ [setting]: 'lights*' }), /"lights\*" is a pattern/);
      await assert.rejects(device.setSettings({ [setting]: 'x'.repeat(101) }), /100 characters/);
      assert.equal(device.settings[setting], '');
    });
  }
});
