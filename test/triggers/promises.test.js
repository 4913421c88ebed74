'use strict';

const assert = require('node:assert/strict');
const fc = require('fast-check');
const { stopHomes } = require('../support/home');
const { live, mixes } = require('./mixes');
const { MINUTE, assertAtMost, longestSilence, mostWithin, only, story } = require('./support');

const RUNS = Number(process.env.TRIGGER_RUNS ?? 60);
const SEED = Number(process.env.TRIGGER_SEED ?? 1);

const isEnd = ({ name }) => name === 'handled' || name === 'failed';
const queuesIn = (entries) => [...new Set(entries.map(({ queue }) => queue))];

function checkSafe({ q }, { trouble }) {
  q.assertSafe();
  if (trouble?.restart) return;
  for (const name of ['busy', 'processing', 'handled', 'failed', 'idle']) {
    assertAtMost(mostWithin(only(q.fired, null, name), 1000), 8, `${name} in a second`);
    assertAtMost(mostWithin(only(q.fired, null, name), MINUTE), 90, `${name} in a minute`);
  }
}

function checkInOrder(fired, { listen, flood }) {
  const [busy, handled, idle] = ['busy', 'handled', 'idle'].map((name) => (listen.includes(name) ? name[0] : ''));
  for (const queue of queuesIn(fired)) {
    const entries = only(fired, queue);
    const work = flood.kind === 'several' && queue === 'flood' ? 'p[ph]*' : `(p${handled})+`;
    const letters = entries.map(({ name }) => name[0]).join('');
    assert.match(letters, new RegExp(busy || idle ? `^(${busy}${work}${idle})+$` : `^${work}$`), queue);
    const starts = only(entries, queue, 'processing').map(({ message }) => Number(message));
    assert.deepEqual(starts, starts.toSorted((a, b) => a - b), queue);
    if (handled) assert.deepEqual(only(entries, queue, 'handled').map(({ message }) => Number(message)), starts, queue);
  }
}

/** A message is due when it is placed and the one before it has had its time. */
function checkOnTime({ q, placed }) {
  const freeAt = {};
  for (const { at, queue, message, seconds, isSingle } of placed) {
    const entries = only(q.fired, queue);
    const index = entries.findIndex((entry) => entry.name === 'processing' && entry.message === message);
    // A second's window counts both of its ends.
    const most = queue === 'doorbell' ? 2000 : 1001;
    assertAtMost(entries[index].at - Math.max(at, freeAt[queue] ?? 0), isSingle ? 250 : most, `the start of ${queue} ${message}`);
    freeAt[queue] = entries[index].at + seconds * 1000;
    for (const next of entries.slice(index + 1)) {
      if (next.name !== 'handled' && next.name !== 'idle') break;
      assertAtMost(next.at - freeAt[queue], most, `${next.name} of ${queue} ${message}`);
    }
  }
}

function checkEven({ q, placed }, { flood }) {
  const starts = only(q.fired, null, 'processing').filter(({ queue }) => queue.startsWith('flood'));
  assert.equal(starts.length, flood.count);
  assertAtMost(longestSilence([{ at: flood.at }, ...starts]), 3000, 'the silence');
  if (placed.length > 0) return;
  assertAtMost(starts[29].at - flood.at, 6000, 'the first 30');
  assertAtMost(starts.at(-1).at - flood.at, (flood.count / 70) * MINUTE, 'the whole flood');
}

/** What a Flow switched on is switched off. A restart may cut a short message off without a trace, but not a valve's. */
function checkNotLost({ q }, { listen, trouble }) {
  for (const queue of trouble?.restart ? ['garden'] : queuesIn(q.heard)) {
    const entries = only(q.heard, queue);
    if (entries.length === 0) continue;
    const told = `${queue}: ${story(entries.slice(-8))}`;
    entries.forEach(({ name, id }, index) => {
      if (name !== 'processing' || !listen.includes('handled')) return;
      assert.ok(entries.slice(index).some((later) => isEnd(later) && later.id === id), told);
    });
    const lastOn = entries.findLastIndex(({ name }) => name === 'busy' || name === 'processing');
    if (listen.includes('idle')) assert.ok(entries.slice(lastOn + 1).some(({ name }) => name === 'idle'), told);
  }
}

/** No valve opens before Homey has taken the closing of the one before. */
function checkOneValve({ q }, { listen }) {
  if (!listen.includes('handled')) return;
  let open = null;
  for (const entry of only(q.heard, 'garden')) {
    if (entry.name === 'processing') {
      assert.ok(open === null || open === entry.id, `valve ${entry.message} opened beside another`);
      open = entry.id;
    } else if (isEnd(entry) && entry.id === open) {
      open = null;
    }
  }
}

describe('the promises of the triggers', () => {
  it('hold in random mixes of light queues, floods, delays, rejections and restarts', async function promises() {
    this.timeout(60_000 + RUNS * 2000);
    await fc.assert(fc.asyncProperty(mixes, async (mix) => {
      const lived = await live(mix);
      const { q } = lived;
      checkSafe(lived, mix);
      checkNotLost(lived, mix);
      if (mix.trouble) {
        checkOneValve(lived, mix);
      } else {
        checkInOrder(q.fired, mix);
        checkOnTime(lived);
        checkEven(lived, mix);
      }
      const { backlog, dropped } = await q.usage();
      assert.deepEqual({ backlog, dropped, timers: q.home.timerCount }, { backlog: 0, dropped: 0, timers: 0 });
    }).afterEach(stopHomes), { numRuns: RUNS, seed: SEED, endOnFailure: true, includeErrorInReport: true });
  });
});
