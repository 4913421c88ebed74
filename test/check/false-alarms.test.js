'use strict';

const assert = require('node:assert/strict');
const { configure } = require('../support/queues');
const { MANUAL, SAY, card, place, timed, mark, startCheck } = require('./support');

const TAG = { card: 'homey:capability_changed', args: { device: 'Sensor', capability: 'onoff' } };
const CASES = Object.entries({
  'a listener of any trigger': (c) => [c.does('A', timed('q')), c.add('B', card('queue_idle', 'q'), [SAY])],
  'a queue that a Flow polls': (c) => [
    c.does('A', place('q'), card('queue_pause', 'q')),
    c.add('B', MANUAL, [card('message_peek', 'q'), card('message_drop', 'q')], { advanced: true }),
  ],
  'a queue that a script polls': (c) => [c.does('A', timed('q')), c.home.api('POST', '/actions/message_peek', { queue: 'q' })],
  'a timed message that a condition looks at': (c) => [c.add('A', MANUAL, [timed('q')], { conditions: [card('queue_is_idle', 'q')] })],
  'turns, which need no listener': (c) => [
    c.add('A', MANUAL, [SAY], { conditions: [card('turn_if_free', 'q', { amount: 1, unit: 'hours' })] }),
  ],
  'a Flow that is switched off': (c) => [c.add('A', MANUAL, [place('q'), card('queue_pause', 'q')], { enabled: false })],
  'a name with a tag, which could be any queue': (c) => [
    c.listens('A', 'speech'),
    c.does('B', place('speech'), card('queue_pause', 'speach')),
    c.add('C', TAG, [place('[[device]]'), card('queue_resume', 'x [[device]]'), card('queue_clear', '[[device]]')]),
  ],
  'a setting that a Flow makes': (c) => [
    c.listens('A', 'q'), c.does('B', place('q'), card('queue_configure', 'q', { setting: 'auto_handle', value: '0' })),
  ],
  'a time limit of the queue': (c) => [c.listens('A', 'q'), c.does('B', place('q')), configure(c.home, 'q', { time_limit: 9 })],
  'a default that handles messages': (c) => [
    c.listens('A', 'q'), c.does('B', place('q')), c.home.api('PUT', '/settings/defaults', { auto_handle: 1 }),
  ],
  'a finish in another Flow': (c) => [c.listens('A', 'q'), c.does('B', place('q')), c.does('C', SAY, card('queue_finish', 'q'))],
  'a mark with a delay, alone, or under Else': (c) => [
    c.listens('A', 'a', { ...mark('a'), delay: 3 }),
    c.add('B', card('message_processing', 'b'), [mark('b'), card('queue_resume', 'b')]),
    c.add('C', card('message_processing', 'c'), [SAY], { conditions: [card('queue_is_idle', 'a')], else: [mark('c')] }),
  ],
  'a finish of another queue': (c) => [c.listens('A', 'speech', card('queue_finish', 'vacuum'))],
  'a pause that is released from, or ends by itself': (c) => [
    c.does('A', card('queue_pause', 'gate'), card('queue_release_all', 'gate')),
    c.does('B', card('queue_pause_for', 'nap', { amount: 1, unit: 'hours' })),
  ],
  'a similar name that a script uses': (c) => [
    c.listens('A', 'zone 1'), c.does('B', card('queue_clear', 'zone 2')), c.home.api('POST', '/messages', { queue: 'zone 2', message: 'x' }),
  ],
  'a similar name that a device uses': (c) => [
    c.listens('A', 'radio 1'),
    c.does('B', card('queue_clear', 'radio 2')),
    c.home.addDevice('zigbee_remote', { settings: { event_queue: 'radio 2' } }),
  ],
});

describe('the Flow check gives no false alarm for', () => {
  for (const [name, build] of CASES) {
    it(name, async () => {
      const c = await startCheck();
      c.home.addVirtualDevice({ name: 'Sensor' });
      await Promise.all(build(c));
      assert.deepEqual(await c.report(), { findings: [], dismissed: 0, source: 'flows' });
    });
  }
});
