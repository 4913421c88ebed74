'use strict';

const assert = require('node:assert/strict');
const { MANUAL, SAY, card, place, timed, mark, run, ifFree, startCheck } = require('./support');

for (const [platformVersion, advanced] of [[1, false], [1, true], [2, false], [2, true]]) {
  describe(`the Flow check of ${advanced ? 'Advanced' : 'standard'} Flows on platform ${platformVersion}`, () => {
    let c;
    beforeEach(async () => {
      c = await startCheck({ platformVersion, advanced });
    });
    const applyFix = ({ queue, fix }) => c.home.api('PUT', '/queue/settings', { queue, settings: fix.settings });

    it('finds no_listener, and names the closest queue that has one', async () => {
      await c.listens('Speak', 'speech');
      await c.does('Doorbell', card('message_announce', 'speach', { message: 'Ring' }), timed('SPEECH'));
      await c.does('Laundry', place('Speach'));
      assert.deepEqual(await c.found(), ['no_listener speach: Doorbell, Laundry']);
      assert.match((await c.first()).text, /"speach".*Flows "Doorbell", "Laundry".*closest name.*"speech"/);
    });

    it('finds never_marked, until its fix is applied', async () => {
      await c.listens('Speak', 'speech');
      await c.does('Laundry', timed('speech'));
      await c.does('Smoke', card('message_place_urgent', 'speech', { message: 'Fire' }));
      assert.deepEqual(await c.found(), ['never_marked speech: Smoke']);
      await applyFix(await c.first());
      assert.deepEqual(await c.found(), []);
    });

    it('finds never_marked for the events of a device, also by a pattern, until its fix is applied', async () => {
      await c.home.addDevice('zigbee_remote', { name: 'Sofa remote', settings: { event_queue: 'remote 1' } });
      await c.listens('Scenes', 'remote *');
      assert.deepEqual(await c.found(), ['never_marked remote 1: Scenes']);
      assert.match((await c.first()).text, /after the first event of "Sofa remote": nothing in Flow "Scenes"/);
      await applyFix(await c.first());
      assert.deepEqual(await c.found(), []);
    });

    it('finds never_marked for an announcement that waits behind the cooldown of its own Flow', async () => {
      const ring = card('message_announce', 'speech', { message: 'Ring' });
      await c.listens('Speak', 'speech');
      await c.add('Doorbell', MANUAL, [ring], { conditions: [ifFree('speech')] });
      await c.add('If silent', MANUAL, [ring], { conditions: [card('turn_if_free', 'speech', { amount: 1, unit: 'seconds' })] });
      await c.add('Film', MANUAL, [SAY], { conditions: [ifFree('speech')] });
      assert.deepEqual(await c.found(), ['never_marked speech: Doorbell']);
      assert.match((await c.first()).text, /comes late.*Choose a new queue/);
    });

    it('takes the Queue tag for the queue of its trigger, so that a mark there hides nothing elsewhere', async () => {
      await c.listens('Work', 'jobs', { ...mark('[[queue]]'), delay: 5 });
      await c.listens('Speak', 'speech');
      await c.does('Both', place('jobs'), place('speech'));
      assert.deepEqual(await c.found(), ['never_marked speech: Both']);
    });

    it('finds marks_at_once in standard Flows only', async () => {
      await c.listens('Speak', 'speech', mark('[[queue]]'));
      await c.listens('Clean', 'vacuum', card('queue_finish', 'vacuum'));
      assert.deepEqual(await c.found(), advanced ? [] : ['marks_at_once speech: Speak', 'marks_at_once vacuum: Clean']);
      for (const finding of (await c.report()).findings) await applyFix(finding);
      assert.deepEqual(await c.found(), []);
    });

    it('finds marks_at_once for a turn that a standard Flow finishes at once, and offers no setting for it', async () => {
      await c.add('Good night', MANUAL, [{ ...SAY, delay: 45 }, card('queue_finish', 'Night')], { conditions: [ifFree('night')] });
      assert.deepEqual(await c.found(), advanced ? [] : ['marks_at_once night: Good night']);
      if (advanced) return;
      const { text, fix } = await c.first();
      assert.match(text, /does not keep Flow "Good night" from running twice/);
      assert.equal(fix, null);
    });

    it('finds unknown_queue for a slip among the runs of one Flow, also while they run', async () => {
      c.home.addVirtualDevice({ name: 'Valve' });
      await c.does('Water', run('gardem'), run('garden'), run('garden'));
      await c.does('Warm', run('heaters'), run('haeters'));
      await c.home.until(c.home.runAction('device_run', run('gardem').args));
      assert.deepEqual(await c.found(), ['unknown_queue gardem: Water', 'unknown_queue haeters: Warm']);
      assert.match((await c.first()).text, /on together.*"gardem" and another in queue "garden"/);
    });

    it('finds unknown_queue for a name that is nearly right', async () => {
      await c.listens('Speak', 'speech');
      await c.does('Nap', card('queue_pause', 'speach'), card('queue_clear', 'garden'));
      assert.deepEqual(await c.found(), ['unknown_queue speach: Nap']);
      assert.match((await c.first()).text, /Did you mean "speech"/);
    });

    it('finds never_resumed for a pause and for a close, by name and by pattern', async () => {
      await c.does('Night', card('queue_pause', 'room *'), card('queue_pause', 'hall *'), card('queue_close', 'bell'));
      await c.does('Morning', card('queue_resume', 'ro*1'), card('queue_open', 'hall 1'), card('queue_resume', 'bell'));
      assert.deepEqual(await c.found(), ['never_resumed bell: Night', 'never_resumed hall *: Night']);
    });

    it('finds flow_off in place of no_listener', async () => {
      const flows = [await c.listens('Speak', 'speech'), await c.listens('Log', 'sp*')];
      await c.does('Doorbell', timed('speech'));
      await flows[0].edit({ enabled: false });
      assert.deepEqual(await c.found(), []);
      await flows[1].edit({ enabled: false });
      assert.deepEqual(await c.found(), ['flow_off speech: Speak, Log']);
    });

    it('finds flow_off for a queue that only a script uses, once it does', async () => {
      await (await c.listens('Speak', 'speech')).edit({ enabled: false });
      assert.deepEqual(await c.found(), []);
      await c.home.api('POST', '/messages', { queue: 'speech', message: 'Hello' });
      assert.deepEqual(await c.found(), ['flow_off speech: Speak']);
    });

    it('finds device_gone for a device and for a zone', async () => {
      const { home } = c;
      const zone = home.addZone({ name: 'Shed' });
      const [lamp, plug] = ['Lamp', 'Plug'].map((name) => home.addVirtualDevice({ name, class: 'light', zone: 'Shed' }));
      await c.does('Dusk', ...['Lamp', 'Plug'].map((target) => ({ card: 'device_switch', args: { target, state: 'on' } })));
      await c.does('Bed', card('device_switch', 'lights', { target: 'Lights in Shed', state: 'off' }));
      lamp.name = 'Renamed';
      assert.deepEqual(await c.found(), []);
      home.devices.remove(plug);
      lamp.moveTo('Home');
      home.zones.remove(zone);
      assert.deepEqual(await c.found(), ['device_gone devices: Dusk', 'device_gone lights: Bed']);
      assert.match((await c.first()).text, /"Plug" no longer exists/);
    });

    it('lists what each Flow does with a queue', async () => {
      await c.listens('Speak', 'sp*', mark('[[queue]]'));
      await c.add('Doorbell', MANUAL, [place('Speech'), card('queue_resume', 'speech')], { enabled: false });
      await c.does('Other', place('garden'));
      assert.deepEqual(await c.home.until(c.home.app.check.flowsOf('speech')), [
        { name: 'Doorbell', enabled: false, advanced, roles: ['places', 'steers'], marks: false },
        { name: 'Speak', enabled: true, advanced, roles: ['listens', 'steers'], marks: true },
      ]);
    });
  });
}
