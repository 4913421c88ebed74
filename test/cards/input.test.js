'use strict';

const assert = require('node:assert/strict');
const { startQueue, numbered } = require('./support');

const UNCHECKED = { unchecked: true };

describe('input as people type it', () => {
  it('finds a queue in any case, spacing and Unicode form, and shows it as first typed', async () => {
    const q = await startQueue();
    const heard = await q.home.record('message_processing', { queue: ' CAFÉ   straße' });
    for (const queue of [' Café Straße ', 'CAFE\u0301  STRASSE', 'café\u00a0straße']) await q.run('message_place', { queue, message: 'x' });
    assert.deepEqual(await q.listed(), ['Café Straße']);
    assert.equal((await q.status('café straße')).waiting, 2);
    assert.equal(heard[0].tags.queue, 'Café Straße');
  });

  it('finds a queue whatever a phone keyboard made of its name', async () => {
    const q = await startQueue();
    for (const queue of ["Kid's ❤", 'Kid’s ❤\ufe0f', "Kid\u200b's ❤"]) await q.run('message_place', { queue, message: 'x' });
    assert.deepEqual(await q.listed(), ["Kid's ❤"]);
  });

  it('takes number and yes/no tags as text', async () => {
    const q = await startQueue();
    await q.run('message_place', { queue: 7, message: false }, UNCHECKED);
    const { queue, message } = await q.run('message_get_processing', { queue: '7' });
    assert.deepEqual([queue, message], ['7', 'false']);
  });

  it('never alters a text', async () => {
    const q = await startQueue();
    const texts = ['', '  two  spaces\r\n', 'e\u0301 \u0000 👩‍🚒 <b>$&</b> __queue__', 'é'.repeat(8192)];
    await q.configure({ auto_handle: 0 });
    await q.place(...texts);
    assert.deepEqual(q.texts('processing'), texts);
  });

  it('treats __proto__ as an ordinary name and key', async () => {
    const q = await startQueue('__proto__');
    await q.configure({ limit: 5 });
    await q.run('message_place_keyed', { message: 'a', key: 'constructor', on_duplicate: 'skip' });
    assert.equal(await q.is('queue_has_key', { key: 'constructor' }), true);
    assert.equal(await q.is('queue_has_key', { key: '__proto__' }), false);
    await q.home.restart();
    assert.equal(JSON.parse((await q.status()).json).settings.limit, 5);
  });

  it('knows no special character in a pattern but *', async () => {
    const q = await startQueue();
    const heard = await q.home.record('message_processing', { queue: 'a.(b)*?*z' });
    for (const queue of ['a.(b)?z', 'A.(B) and ? or z', 'ax(b)?z', 'a.(b)z', 'a.(b)?zz!']) await q.run('message_place', { queue, message: 'x' });
    assert.deepEqual(heard.map(({ tags }) => tags.queue), ['a.(b)?z', 'A.(B) and ? or z']);
  });

  it('reads settings with commas, units and words in both languages', async () => {
    const q = await startQueue();
    const cases = {
      gap: { '1,5': 1.5, ' 2 MIN ': 120, '500ms': 0.5, '0,250': 0.25, 1.125: 1.125, '1h 30m': 5400, '1,5 uur': 5400, '2 dagen': 172_800, '30 sec.': 30, off: 0 },
      expiry: { '1h30': 5400, '2 u 15': 8100, '1 uur en 30 minuten': 5400, '1h, 30m': 5400, '1 week': 604_800 },
      limit: { ' 20 ': 20, '1 000': 1000, '5,0': 5, Default: 1000 },
      when_full: { 'Drop oldest': 'drop_oldest', weigeren: 'refuse', 'oudste verwijderen': 'drop_oldest', standaard: 'refuse' },
      time_limit: { 90: 90, Off: null, '1 minuut': 60, uit: null },
      auto_handle: { 0: 0, nee: null, 'At once': 0, meteen: 0 },
      persist: { Yes: true, NEE: false, ja: true, false: false },
    };
    for (const [setting, values] of Object.entries(cases)) {
      for (const [typed, expected] of Object.entries(values)) {
        await q.configure({ [setting]: typed });
        assert.equal(JSON.parse((await q.status()).json).settings[setting], expected, `${setting} ${typed}`);
      }
    }
  });

  it('takes an optional argument that is undefined, null or empty as left out', async () => {
    const q = await startQueue();
    for (const blank of [undefined, null, '']) {
      const args = Object.fromEntries(['key', 'on_duplicate', 'urgent', 'delay', 'seconds', 'expiry'].map((name) => [name, blank]));
      assert.equal((await q.run('message_place_advanced', { message: 'x', ...args }, UNCHECKED)).accepted, true);
    }
    await q.wait(60);
    assert.equal((await q.status()).waiting, 2);
  });

  it('gives the number tag for a text that is a number, and else 0', async () => {
    const q = await startQueue();
    const cases = [[' -3 ', -3], ['0,5', 0.5], ['21.500', 21.5], ['1e-7', 1e-7], ['1,000', 0], ['0x10', 0], ['1e999', 0], ['5 cats', 0], ['', 0]];
    await q.configure({ auto_handle: 0 });
    await q.place(...cases.map(([text]) => text));
    await q.wait(2);
    assert.deepEqual(q.seen.processing.map(({ tags }) => [tags.message, tags.number]), cases);
  });
});

const REFUSALS = [
  ['message_place', { queue: '  ', message: 'x' }, /Fill in the queue name/],
  ['message_place', { queue: 'a*', message: 'x' }, /"a\*" is a pattern/],
  ['message_place', { queue: 'n'.repeat(101), message: 'x' }, /queue name.*100 characters/],
  ['message_place', { message: undefined }, /Fill in the message/],
  ['message_place', { message: {} }, /Use text.*the message/],
  ['message_place', { message: 'é'.repeat(8193) }, /16386 bytes.*16384/],
  ['message_place_only', { message: 'x'.repeat(16_385) }, /too large/],
  ['message_place_timed', { message: 'x', seconds: -1 }, /0 or more for the seconds, not -1/],
  ['message_place_timed', { message: 'x', seconds: undefined }, /Fill in the seconds/],
  ['message_place_timed', { message: 'x', seconds: NaN }, /not a time/],
  ['message_place_timed', { message: 'x', seconds: 2_592_001 }, /at most 30 days/],
  ['message_place_keyed', { message: 'x', key: ' ', on_duplicate: 'skip' }, /Fill in the key/],
  ['message_place_keyed', { message: 'x', key: 'k'.repeat(101), on_duplicate: 'skip' }, /key.*100 characters/],
  ['message_place_keyed', { message: 'x', key: 'k', on_duplicate: 'merge' }, /"merge" is not a choice.*"replace the waiting message", "skip if one waits"/],
  ['message_mark_handled', { id: 'nope' }, /"nope" is not processing in queue "jobs"/],
  ['message_mark_failed', { id: 'nope', queue: 'other' }, /nothing is, in queue "other"/],
  ['message_mark_handled', { id: '' }, /Fill in the message ID/],
  ['message_retry', { id: 'nope', max_attempts: 3 }, /not processing/],
  ['message_retry', { id: 'nope', max_attempts: -1 }, /1 or more for the maximum attempts/],
  ['message_retry', { id: 'nope', max_attempts: null }, /Fill in the maximum attempts/],
  ['message_retry_delayed', { id: 'nope', max_attempts: 2, delay_ms: -5 }, /0 or more for the delay/],
  ['queue_release', { count: 1.5 }, /whole number/],
  ['queue_clear', { queue: '' }, /Fill in the queue name/],
  ['message_place_advanced', { message: 'x', expiry: 0 }, /above 0 for "Expiry"/],
  ['message_place', { queue: '\u200b', message: 'x' }, /Fill in the queue name/],
  ['turn_wait', { seconds: -1 }, /0 or more/],
  ['queue_configure', { setting: 'limit', value: '1,000' }, /"1,000" is ambiguous: it can mean 1000 or 1\./],
  ['queue_configure', { setting: 'gap', value: '1.500 ms' }, /"1.500" is ambiguous/],
  ['queue_configure', { setting: 'limit', value: '10001' }, /at most 10000/],
  ['queue_configure', { setting: 'limit', value: '0' }, /1 or more/],
  ['queue_configure', { setting: 'gap', value: '2 months' }, /not a time/],
  ['queue_configure', { setting: 'gap', value: '-2 min' }, /0 or more/],
  ['queue_configure', { setting: 'gap', value: '' }, /Fill in the value/],
  ['queue_configure', { setting: 'time_limit', value: '0' }, /above 0.*"off"/],
  ['queue_configure', { setting: 'persist', value: 'maybe' }, /yes or no.*"maybe"/],
  ['queue_configure', { setting: 'constructor', value: '1' }, /not a choice for the setting/],
];

describe('bad input', () => {
  it('fails the card with the cause, and changes nothing', async () => {
    const q = await startQueue();
    await q.place('a', 'b');
    const before = await q.status();
    for (const [card, args, cause] of REFUSALS) {
      await assert.rejects(q.run(card, args, UNCHECKED), cause, `${card} ${cause}`);
      assert.deepEqual(await q.status(), before);
    }
    assert.deepEqual(await q.listed(), ['jobs']);
  });

  it('says so in Dutch', async () => {
    const q = await startQueue('jobs', { language: 'nl' });
    await assert.rejects(q.run('message_place', { queue: ' ', message: 'x' }), /Vul de naam van de wachtrij in/);
    for (const [card, args] of REFUSALS) {
      await assert.rejects(q.run(card, args, UNCHECKED), ({ message }) => !/__\w+__|\bthe\b/.test(message));
    }
  });

  it('refuses a message for a full queue, but not a replacement', async () => {
    const q = await startQueue();
    await q.place('first', ...numbered(999));
    await q.run('message_place_keyed', { message: 'old', key: 'k', on_duplicate: 'replace' });
    await assert.rejects(q.place('more'), /"jobs" is full.*1000/);
    await q.run('message_place_keyed', { message: 'new', key: 'k', on_duplicate: 'replace' });
    assert.equal((await q.status()).waiting, 1000);
  });

  it('dequeues nothing for an only message that is refused', async () => {
    const q = await startQueue();
    await q.place('a', 'b');
    await q.run('queue_close');
    await assert.rejects(q.run('message_place_only', { message: 'c' }), /closed/);
    assert.deepEqual(await q.waitingTexts(), ['b']);
  });

  it('holds the limit on queues', async () => {
    const q = await startQueue();
    for (const queue of numbered(1000)) q.home.app.queues.place(queue, 'x', { delay: 60 });
    await assert.rejects(q.place('x'), /limit of 1000 queues is reached. Clear/);
    await q.run('queue_clear', { queue: '1' });
    await q.place('x');
    assert.deepEqual(q.texts('processing'), ['x']);
  });

  it('holds the limit on messages', async () => {
    const q = await startQueue();
    await q.run('queue_pause', { queue: '*' });
    for (const queue of numbered(20)) numbered(1000).forEach((text) => q.home.app.queues.place(queue, text));
    await assert.rejects(q.place(...numbered(10)), /limit of 20000 messages/);
    await q.run('message_place_only', { queue: '1', message: 'x' });
    assert.equal((await q.status('1')).waiting, 1);
  });

  it('holds the limit on text, also for appending', async () => {
    const q = await startQueue();
    await q.run('queue_pause');
    await q.place(...Array(249).fill('x'.repeat(16_000)));
    await q.run('message_place_keyed', { message: 'x'.repeat(15_999), key: 'k', on_duplicate: 'append' });
    await assert.rejects(q.place('y'), /limit of 4000000 characters/);
    await assert.rejects(q.run('message_place_keyed', { message: 'y', key: 'k', on_duplicate: 'append' }), /4000000/);
    await q.run('message_place_keyed', { message: 'y', key: 'k', on_duplicate: 'replace' });
    await q.place('z');
    assert.equal((await q.status()).waiting, 251);
  });
});
