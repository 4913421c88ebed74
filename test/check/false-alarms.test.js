'use strict';

const assert = require('node:assert/strict');
const { configure } = require('../support/queues');
const { MANUAL, SAY, card, place, timed, mark, run, ifFree, startCheck } = require('./support');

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
  'runs in queues that are told apart on purpose': (c) => [
    ['garden1', 'garden2'], ['lawn', 'lawn2'], ['zone A', 'zone B'], ['bed II', 'bed III'], ['hedgeL', 'hedgeR'], ['rowa', 'rowb'],
    ['garden', 'Gardena'], ['north', 'south'], ['hall', 'wall'],
  ].map(([one, other]) => c.does(one, run(one), run(one), run(other))),
  'a similar queue for runs that is steered, has settings, or is in another Flow': (c) => [
    c.does('A', run('heaters'), run('heaters'), run('heater'), card('queue_clear', 'heater')),
    c.does('B', run('gardens'), run('gardens'), run('garden')),
    configure(c.home, 'garden', { gap: 5 }),
    c.does('C', run('lawns'), run('lawns')),
    c.does('D', run('lawn')),
  ],
  'a turn that is finished after a delay, under Else, by the Flow that did not get it, or under a quota': (c) => [
    c.add('A', MANUAL, [SAY, { ...card('queue_finish', 'a'), delay: 9 }, card('queue_finish', 'other')], { conditions: [ifFree('a')] }),
    c.add('B', MANUAL, [SAY], { conditions: [ifFree('b')], else: [SAY, card('queue_finish', 'b')] }),
    c.add('C', MANUAL, [SAY, card('queue_finish', 'c')], { conditions: [{ ...ifFree('c'), not: true }] }),
    c.add('D', MANUAL, [SAY, card('queue_finish', 'd')], { conditions: [ifFree('d')] }),
    configure(c.home, 'd', { quota: 10 }),
  ],
  'events of a device that a Flow ends, or that are all unticked': (c) => [
    c.home.addDevice('zigbee_remote', { settings: { event_queue: 'a' } }),
    c.listens('A', 'a', { ...mark('[[queue]]'), delay: 1 }),
    c.home.addDevice('zigbee_remote', { settings: { event_queue: 'b', event_presses: false, event_measurements: false } }),
    c.listens('B', 'b'),
  ],
});

describe('the Flow check gives no false alarm for', () => {
  for (const [name, build] of CASES) {
    it(name, async () => {
      const c = await startCheck();
      for (const device of ['Sensor', 'Valve']) c.home.addVirtualDevice({ name: device });
      await Promise.all(build(c));
      assert.deepEqual(await c.report(), { findings: [], dismissed: 0, source: 'flows' });
    });
  }
});
