'use strict';

const assert = require('node:assert/strict');
const { startQueue, numbered } = require('../cards/support');

describe('the Web API', () => {
  let q;
  let api;
  beforeEach(async () => {
    q = await startQueue('a/b');
    api = (...request) => q.home.api(...request);
  });

  it('places a message as the advanced card does', async () => {
    const reply = await api('POST', '/messages', { queue: 'a/b', message: 21.5, Seconds: '1,5', urgent: 'Ja', key: null, 'On duplicate': '' });
    assert.deepEqual(reply, { id: reply.id, accepted: true, waiting: 0 });
    const [{ name, waiting, processing, paused, closed }] = await api('GET', '/queues');
    assert.deepEqual([name, waiting, processing.id, processing.urgent, paused, closed], ['a/b', 0, reply.id, true, false, false]);
    await q.wait(2);
    assert.deepEqual(q.timeline('handled'), ['21.5@1.5']);
  });

  it('refuses a body that it cannot take whole', async () => {
    const refusals = [
      [[], /JSON object/],
      [{ queue: 'a', message: 'x', dealy: 5 }, /"dealy" is not a choice.*delay/],
      [{ queue: 'a', Queue: 'b', message: 'x' }, /"queue" is used twice/],
      [{ queue: ['a'], message: 'x' }, /Use text.*queue name/],
      [{ queue: 'a', message: 'x', delay: '1,000' }, /ambiguous/],
      [{ queue: 'a' }, /Fill in the message/],
    ];
    for (const [body, cause] of refusals) await assert.rejects(api('POST', '/messages', body), cause);
    assert.deepEqual(await q.listed(), []);
  });

  it('pages through a queue', async () => {
    await q.place(...numbered(150));
    const page = async (query) => (await api('GET', `/queue?name=A%2FB${query}`)).messages.map(({ message }) => message);
    assert.equal((await page('')).length, 100);
    assert.deepEqual(await page('&offset=147&count=5'), ['149', '150']);
    await assert.rejects(page('&offset=-1'), /0 or more for the offset/);
    await assert.rejects(api('GET', '/queue'), /Fill in the queue name/);
  });

  it('runs any action or condition card', async () => {
    assert.deepEqual(await api('POST', '/actions/queue_pause', { queue: 'a*' }), {});
    await api('POST', '/actions/message_place', { queue: 'a/b', message: 'x' });
    assert.equal((await api('POST', '/actions/message_peek', { queue: 'a/b' })).message, 'x');
    assert.deepEqual(await api('POST', '/conditions/queue_has_more_than', { queue: 'a/b', count: '0' }), { result: true });
    for (const path of ['/actions/constructor', '/conditions/queue_pause']) await assert.rejects(api('POST', path, {}), /no such card/);
  });

  it('changes settings all or not at all, and takes back what it gave', async () => {
    await assert.rejects(api('PUT', '/queue/settings', { queue: 'a/b', settings: { gap: 2, limit: 'many' } }), /"many" is not a number/);
    assert.deepEqual(await q.listed(), []);
    const { settings } = await api('PUT', '/queue/settings', { queue: 'a/b', settings: { 'Time limit': '2 min', stuck_after: null } });
    assert.deepEqual([settings.time_limit, settings.stuck_after], [120, null]);
    assert.deepEqual((await api('PUT', '/settings/defaults', settings)).defaults, settings);
  });

  it('refuses one setting under two spellings', async () => {
    await assert.rejects(api('PUT', '/settings/defaults', { gap: 1, Gap: 2 }), /"gap" is used twice/);
    await assert.rejects(api('PUT', '/settings/budget', { per_second: 1, 'per second': 2 }), /used twice/);
  });
});
