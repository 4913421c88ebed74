'use strict';

const assert = require('node:assert/strict');
const { spawnSync } = require('node:child_process');
const path = require('node:path');

const { buildBench } = require('../scripts/build-bench');

const BENCH = path.join(__dirname, '..', 'scripts', 'bench.js');

const soak = (...args) => spawnSync(process.execPath, [BENCH, 'soak', '--no-build', ...args], { encoding: 'utf8' });

describe('the soak', () => {
  it('finds nothing wrong in four days of a busy home', function fourDays() {
    this.timeout(600_000);
    const { status, stdout, stderr } = soak('--days', '4', '--seed', '1');
    assert.equal(status, 0, stdout + stderr);
    assert.match(stdout, /^8 restarts, [1-8] of them with a valve or the pump on/m);
    assert.match(stdout, /, [1-9]\d* rejected triggers/);
    assert.match(stdout, /^\d+,\d{3} messages/m);
    assert.match(stdout, /^\d,\d{3} writes a day to the database/m);
  });

  it('refuses a run that is too short to compare with day two', () => {
    const { status, stderr } = soak('--days', '2');
    assert.equal(status, 2);
    assert.match(stderr, /--days must be a whole number from 4, not "2"/);
  });
});

describe('the ledger of the soak', () => {
  let Ledger;
  before(async () => {
    await buildBench();
    ({ Ledger } = require('../.benchbuild/soak/ledger')); // eslint-disable-line global-require, import/no-unresolved
  });

  /** What the ledger says of one message in the queue, after these steps. */
  function complaintsAfter(queue, steps, kind) {
    const complaints = [];
    const ledger = new Ledger((name) => name === 'kept', (text) => complaints.push(text));
    const message = { id: '1', kind, text: 'Hello', queue: { name: queue }, options: {} };
    const actions = {
      accept: () => ledger.promise('Hello'),
      place: () => ledger.follow({ type: 'placed', message }),
      end: () => ledger.follow({ type: 'ended', message, ending: { outcome: 'handled' } }),
      hear: () => ledger.hear('handled', '1', 'Hello'),
      fail: () => ledger.follow({ type: 'ended', message, ending: { outcome: 'failed', reason: 'error' } }),
      hearFailure: () => ledger.hear('failed', '1', 'Hello'),
      mishear: () => ledger.hear('handled', '1', 'Goodbye'),
      cutShort: () => ledger.hearCutShort('1'),
      cut: () => ledger.powerCut(),
    };
    for (const step of steps.split(' ')) actions[step]();
    ledger.audit();
    return complaints.join('\n');
  }

  for (const [queue, steps, complaint, kind = 'message'] of [
    ['kept', 'accept place cut end hear', /^$/],
    ['kept', 'accept place end cut hear', /^$/],
    ['memory', 'accept place end cut', /^$/],
    ['kept', 'accept place end cut', /ended without a trigger/],
    ['memory', 'accept place cut', /^$/],
    ['memory', 'accept place cut cutShort', /^$/],
    ['memory', 'place cut cutShort cutShort', /ended twice/],
    ['memory', 'place end cut cutShort', /failed for a restart/],
    ['kept', 'place cut cutShort end hear', /failed for a restart/],
    ['kept', 'accept place cut', /never ended/],
    ['memory', 'accept place', /never ended/],
    ['memory', 'accept', /accepted, but never placed/],
    ['memory', 'place end', /ended without a trigger/],
    ['memory', 'place end hear hear', /ended twice/],
    ['kept', 'place end cut end hear', /ended twice/],
    ['memory', 'place cut end hear', /came back after a restart/],
    ['memory', 'place end mishear', /another outcome or text/],
    ['memory', 'hear', /was not placed/],
    ['memory', 'place cut end', /^$/, 'run'],
    ['memory', 'place cut', /never ended/, 'run'],
    ['memory', 'place fail', /ended without a trigger/, 'run'],
    ['memory', 'place cut', /^$/, 'card_command'],
    ['kept', 'place cut', /never ended/, 'card_command'],
    ['memory', 'place fail hearFailure', /^$/, 'card_command'],
    ['memory', 'place end hear', /another outcome or text/, 'card_command'],
  ]) {
    it(`judges "${steps}" of a ${kind} in the queue "${queue}"`, () => assert.match(complaintsAfter(queue, steps, kind), complaint));
  }
});
