'use strict';

/* eslint-disable no-loop-func -- each test gets its own home from a hook */

const assert = require('node:assert/strict');
const fc = require('fast-check');

const { startHome } = require('../support/home');
const { times, DIALECTS } = require('./rig');
const { RecordSplitter } = require('../../.homeybuild/lib/homey/web-api/records');

const ZONES = '/zones/zone';

for (const [dialect, platformVersion] of DIALECTS) {
  describe(`the Web API client, in dialect ${dialect}`, () => {
    let home;
    let api;
    let lamp;

    const put = (device, value, options) => api.put(`/devices/device/${device.id}/capability/onoff`, { value }, options);
    const failure = (promise) => home.until(promise.then(() => 'none', (error) => error.failure));
    const starts = () => home.webApi.requests.map(({ at }) => at);

    beforeEach(async () => {
      home = await startHome({ platformVersion });
      api = home.app.webApi;
      lamp = await home.addVirtualDevice({ name: 'Lamp' });
    });

    it('holds no login, connection or timer before or after its work', async () => {
      const idle = home.timerCount;
      assert.equal(home.webApi.sessions.opened, 0);
      await home.until(Promise.all([put(lamp, true), api.eachDevice(() => {})]));
      assert.deepEqual([lamp.get('onoff'), home.webApi.connections, home.timerCount], [true, 0, idle]);
    });

    it('starts requests 150 ms apart and in order, also behind one that gets no answer', async () => {
      const dead = await home.addVirtualDevice({ name: 'Dead' });
      dead.fault = 'no-answer';
      const unanswered = put(dead, true).catch((error) => error.failure);
      await home.until(Promise.all([true, false, true, false].map((value) => put(lamp, value))));
      assert.deepEqual(starts(), [0, 150, 300, 450, 600]);
      assert.deepEqual(lamp.commands.map(({ value }) => value), [true, false, true, false]);
      assert.equal(await home.until(unanswered), 'no_answer');
      assert.equal(dead.commands.length, 1);
    });

    it('lets a switch-off pass all that waits', async () => {
      const reads = Array.from({ length: 20 }, () => api.get(ZONES));
      await home.tick(10);
      await home.until(Promise.all([put(lamp, false, { first: true }), ...reads]));
      assert.equal(lamp.commands[0].at, 150);
    });

    it('backs off on 429, ever longer', async () => {
      home.webApi.fault = times(3, 429);
      await home.until(put(lamp, true));
      assert.deepEqual([starts(), lamp.commands.length], [[0, 500, 1500, 3500], 1]);
    });

    it('lets others have their turn while one request goes on drawing 429', async () => {
      home.webApi.fault = ({ method }) => (method === 'PUT' ? 429 : undefined);
      const write = put(lamp, true).catch((error) => error.failure);
      await home.until(api.get(ZONES));
      assert.deepEqual([starts(), await home.until(write)], [[0, 500], 'busy']);
    });

    it('does not keep a switch-off waiting while others back off', async () => {
      home.webApi.fault = ({ method }) => (method === 'GET' ? 429 : undefined);
      const read = api.get(ZONES).catch((error) => error.failure);
      await home.tick(4000);
      await home.until(put(lamp, false, { first: true }));
      assert.equal(lamp.commands[0].at, 4000);
      assert.equal(await home.until(read), 'busy');
    });

    it('takes one new token for all requests that an expired one fails', async () => {
      await home.until(api.get(ZONES));
      home.webApi.expireTokens();
      await home.until(Promise.all([put(lamp, true), put(lamp, false)]));
      assert.deepEqual([home.webApi.sessions.opened, lamp.commands.map(({ value }) => value)], [2, [true, false]]);
    });

    it('gives up when the new token is refused too', async () => {
      home.webApi.fault = 401;
      assert.equal(await failure(put(lamp, true)), 'forbidden');
      assert.equal(home.webApi.requests.length, 2);
    });

    it('does not start a request that is no longer wanted', async () => {
      let isWanted = true;
      const both = Promise.all([api.get(ZONES), put(lamp, true, { isWanted: () => isWanted })]);
      await home.tick(10);
      isWanted = false;
      assert.equal(await failure(both), 'withdrawn');
      assert.deepEqual(lamp.commands, []);
    });

    it("passes on a driver's words", async () => {
      lamp.fault = new Error('The bridge is offline');
      await assert.rejects(home.until(put(lamp, true)), { failure: 'refused', message: 'The bridge is offline' });
    });

    for (const [cause, change, expected] of [
      ['Homey is down', { down: true }, 'unreachable'],
      ['the permission is missing', { refused: true }, 'forbidden'],
      ['the token has no scopes', { scopes: [] }, 'forbidden'],
      ['the connection breaks after the request', { fault: 'late-reset' }, 'no_answer'],
      ['the answer is lost', { fault: 'lost-answer' }, 'no_answer'],
      ['Homey has waited in vain', { fault: 504 }, 'no_answer'],
      ['the device is gone', { fault: 404 }, 'gone'],
    ]) {
      it(`fails as ${expected} when ${cause}, repeats nothing, and recovers`, async () => {
        const before = Object.fromEntries(Object.keys(change).map((key) => [key, home.webApi[key]]));
        Object.assign(home.webApi, change);
        assert.equal(await failure(put(lamp, true)), expected);
        assert.ok(home.webApi.requests.length <= 1);
        Object.assign(home.webApi, before);
        assert.equal(await failure(put(lamp, true)), 'none');
      });
    }

    it('tells its dialect, scopes and delay, or why it cannot', async () => {
      home.webApi.latency = 0.04;
      const { scopes, ...rest } = await home.until(api.diagnostics());
      assert.match(scopes, /homey\.device\.control/);
      assert.deepEqual(rest, { dialect, reachable: true, delayMs: 40, error: null });
      home.webApi.down = true;
      assert.match((await home.until(api.diagnostics())).error, /cannot reach/);
    });
  });
}

describe('reading a list record by record', () => {
  function split(bytes, size) {
    const records = [];
    const splitter = new RecordSplitter((record) => records.push(record));
    for (let start = 0; start < bytes.length; start += size) splitter.write(bytes.subarray(start, start + size));
    return splitter.isComplete ? records : null;
  }

  it('gives what JSON.parse gives, wherever the text is cut', () => {
    const text = fc.string({ unit: fc.constantFrom('"', '\\', '{', '}', '[', ']', 'é', '💡', 'a') });
    const record = fc.dictionary(text, fc.oneof(text, fc.jsonValue()));
    const anyList = fc.oneof(fc.array(record), fc.dictionary(text, record));
    fc.assert(fc.property(anyList, fc.integer({ min: 1, max: 40 }), (list, size) => {
      const json = JSON.stringify(list, null, size % 2);
      assert.deepEqual(split(Buffer.from(json), size), Object.values(JSON.parse(json)));
    }));
  });

  it('takes no page, cut-off list or damaged record for a list', () => {
    for (const text of ['', '<html>', '{"a":{"id":1},"b":{"id"', '{"a":{"id":1}', '[{"id":oops}]']) {
      assert.equal(split(Buffer.from(text), 5), null, text);
    }
  });
});
