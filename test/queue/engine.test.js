'use strict';

const assert = require('node:assert/strict');
const { execFileSync } = require('node:child_process');
const fc = require('fast-check');
const { buildBench } = require('../../scripts/build-bench');
const { Pattern } = require('../../.homeybuild/lib/input/names');
const { createEngine } = require('./support');

describe('the engine', () => {
  it('works off a long line that ends at once, without recursion', () => {
    const { queues, errors } = createEngine({ limits: { waiting: 50_000, messages: 50_000 } });
    queues.configure('q', { limit: 50_000 });
    queues.pause('q');
    for (let count = 0; count < 50_000; count++) queues.place('q', 'x');
    queues.on('started', ({ message }) => queues.markHandled('q', message.id));
    queues.resume('q');
    assert.deepEqual([queues.usage.messages, errors], [0, []]);
  });

  it('goes on when a listener throws', () => {
    const { queues, errors } = createEngine();
    const started = [];
    queues.on('started', () => {
      throw new Error('broken');
    });
    queues.on('started', ({ message }) => started.push(message.text));
    queues.place('q', 'a', { seconds: 0 });
    queues.place('q', 'b');
    assert.deepEqual([started, errors.length], [['a', 'b'], 2]);
  });

  it('matches patterns as a regular expression would', () => {
    const text = (...letters) => fc.string({ unit: fc.constantFrom(...letters), maxLength: 7 });
    fc.assert(fc.property(text('A', 'B', '*'), text('A', 'B'), (pattern, name) => {
      return new Pattern(pattern).matches(name) === new RegExp(`^${pattern.replaceAll('*', '.*')}$`).test(name);
    }), { seed: 1, numRuns: 3000 });
  });

  it('never gives an id twice, and keeps each with its own message', () => {
    fc.assert(fc.property(fc.array(fc.option(fc.nat(), { freq: 2 }), { maxLength: 200, size: 'max' }), (steps) => {
      const { queues } = createEngine();
      queues.pause('q');
      const given = [];
      for (const step of steps) {
        if (step === null || given.length === 0) {
          const { message } = queues.place('q', 'x');
          given.push({ id: message.id, message, waits: true });
        } else {
          const one = given[step % given.length];
          assert.deepEqual(queues.dequeue('q', one.id).map((found) => found === one.message), one.waits ? [true] : []);
          one.waits = false;
        }
      }
      assert.equal(new Set(given.map(({ id }) => id)).size, given.length);
      assert.ok(given.every(({ id, message }) => message.id === id));
    }), { numRuns: 300 });
  });

  it('keeps a waiting message with a short text within 300 bytes of heap', async () => {
    const output = execFileSync(process.execPath, ['--expose-gc', `${await buildBench()}/heap-per-message.js`], { encoding: 'utf8' });
    for (const bytes of Object.values(JSON.parse(output))) assert.ok(bytes > 50 && bytes <= 300, output);
  });
});

describe('commands in the engine', () => {
  let queues;
  let time;
  let sent;
  beforeEach(() => {
    ({ queues, time } = createEngine());
    sent = [];
  });
  const send = (text, run = () => {}) => queues.placeCommand('radio', {
    text,
    async run() {
      sent.push(`${text}@${time.now / 1000}`);
      await run();
    },
  }).ended;

  it('retries a failure in first place, and ends with its error', async () => {
    const error = new Error('no ack');
    queues.configure('radio', { auto_attempts: 2, gap: 5 });
    const failing = send('a', () => Promise.reject(error));
    const next = send('b');
    await time.tickAsync(10_000);
    assert.deepEqual([await failing, await next], [{ outcome: 'failed', reason: 'error', error }, { outcome: 'handled' }]);
    assert.deepEqual(sent, ['a@0', 'a@1', 'b@6']);
  });

  it('passes every pattern, and no pause or close by name', async () => {
    for (const command of ['pause', 'close']) queues[command]('*');
    const commands = [send('a'), send('b')];
    for (const command of ['drop', 'dequeueWaiting', 'clear']) queues[command]('*');
    assert.deepEqual(await Promise.all(commands), [{ outcome: 'handled' }, { outcome: 'handled' }]);
    queues.pause('radio');
    queues.pause('r*');
    assert.throws(() => send('c'), { code: 'queue_paused' });
    queues.close('radio');
    assert.throws(() => send('c'), { code: 'queue_closed' });
  });

  it('expires only when the queue has stood still for 60 s beyond its gap', async () => {
    queues.configure('radio', { gap: 100 });
    for (const text of 'abc') queues.place('radio', text, { seconds: 50 });
    send('in time');
    queues.place('radio', 'never marked');
    let expiredAt;
    const late = send('late').then(() => {
      expiredAt = time.now / 1000;
    });
    await time.tickAsync(1000_000);
    await late;
    assert.deepEqual([sent, expiredAt], [['in time@450'], 550 + 160]);
  });

  it('cannot be marked, and gives up on a device that never answers', async () => {
    const ended = send('a', () => new Promise(() => {}));
    assert.throws(() => queues.markHandled('radio', queues.find('radio').processing.id), { code: 'is_command' });
    await time.tickAsync(60_000);
    assert.deepEqual(await ended, { outcome: 'failed', reason: 'time_limit' });
  });
});
