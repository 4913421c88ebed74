'use strict';

const assert = require('node:assert/strict');

const { startRig } = require('./rig');

describe('the switch-off of a run', () => {
  let rig;
  let home;
  let valve;
  let write;

  beforeEach(async () => {
    rig = await startRig();
    ({ home } = rig);
    valve = await rig.add('Valve');
    const ref = await home.until(home.app.devices.findSwitchable('valve', 'device'));
    write = (value, options) => home.app.devices.write(ref, 'onoff', value, options).then(() => 'sent', (error) => error.failure);
    await home.tick(1000);
  });

  it('does not wait for a write to that device that gets no answer', async () => {
    valve.fault = ({ value }) => (value ? 'no-answer' : undefined);
    const on = write(true);
    await home.tick(1000);
    assert.equal(await home.until(write(false, { first: true })), 'sent');
    assert.deepEqual([valve.commands[1].at - valve.commands[0].at, await home.until(on)], [1000, 'no_answer']);
  });

  it('is not undone by an "on" that still waited for Homey', async () => {
    home.webApi.fault = 429;
    const ons = [write(true), write(true)];
    await home.tick(1000);
    home.webApi.fault = undefined;
    const offs = [write(false, { first: true }), write(false, { first: true })];
    assert.deepEqual(await home.until(Promise.all([...ons, ...offs])), ['withdrawn', 'withdrawn', 'sent', 'sent']);
    assert.deepEqual(await rig.sent(), ['Valve onoff false', 'Valve onoff false']);
  });
});
