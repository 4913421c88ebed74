'use strict';

// Longer: RUNS_CASES=2000 npm test -- test/runs. RUNS_SEED picks other cases, and RUNS_QUICK=1 does not shrink a failure.

const assert = require('node:assert/strict');
const fc = require('fast-check');
const { startHome, stopHomes } = require('../support/home');
const { configure } = require('../support/queues');
const { Observed, checkOffWhile, checkTime } = require('./observer');
const { Spans } = require('./spans');

/** The queue of each valve. Runs in both queues use the last. */
const VALVES = ['garden', 'garden', 'garden', 'garden', 'garden', 'pots', 'pots', null];
/** A wall clock that has gone back hides an outage, and the time since the app last wrote the clock down. */
const UNRECORDED_MS = 61_000;

const step = (type, fields = {}) => fc.record({ type: fc.constant(type), ...fields });
const anyQueue = fc.constantFrom('garden', 'garden', 'pots');
const scenario = fc.record({
  atOnce: fc.constantFrom(1, 1, 2, 3),
  latency: fc.constantFrom(0, 0.3),
  // One for each write that reaches a driver.
  faults: fc.array(fc.constantFrom(null, null, null, null, 'fail', 'no-answer', 'lost-answer'), { maxLength: 40, size: 'max' }),
  steps: fc.array(fc.oneof(
    { weight: 6, arbitrary: step('run', { index: fc.nat(VALVES.length - 1), queue: anyQueue, seconds: fc.integer({ min: 1, max: 150 }), withPump: fc.boolean() }) },
    { weight: 7, arbitrary: step('tick', { ms: fc.oneof(fc.nat(3000), fc.nat(60_000)) }) },
    { weight: 2, arbitrary: step('card', { card: fc.constantFrom('queue_pause', 'queue_clear', 'queue_release_all'), queue: fc.constantFrom('garden', '*') }) },
    { weight: 2, arbitrary: step('card', { card: fc.constantFrom('queue_resume', 'queue_finish'), queue: fc.constant('garden') }) },
    step('nap', { seconds: fc.integer({ min: 1, max: 60 }) }),
    step('jump', { ms: fc.integer({ min: -7_200_000, max: 7_200_000 }) }),
    step('apiFault', { fault: fc.constantFrom(401, 429, 500, 'reset', 'no-answer'), ms: fc.nat(150_000) }),
    { weight: 2, arbitrary: step('cut', { ms: fc.nat(120_000), devices: fc.constantFrom('keep', 'off'), readyAfter: fc.constantFrom(0, 20) }) },
  ), { minLength: 4, maxLength: 30, size: 'max' }),
});

async function play({ atOnce, latency, faults, steps }) {
  const home = await startHome();
  const valves = VALVES.map((queue, index) => new Observed(home, { name: `Valve ${index}`, latency }, queue));
  const pump = new Observed(home, { name: 'Pump', latency });
  const all = [pump, ...valves];
  const paused = new Spans();
  const crowded = [];
  const driverFaults = [...faults];
  let api = { until: 0 };

  for (const seen of all) {
    seen.device.fault = ({ value }) => {
      const fault = driverFaults.shift() ?? undefined;
      const others = valves.filter((other) => other !== seen && other.queue === seen.queue && other.mayBeOn);
      if (value && others.length >= (seen.queue === 'garden' ? atOnce : 1)) crowded.push(`${seen.device.name} at ${performance.now()}`);
      seen.noteWrite(value, fault);
      return fault;
    };
  }
  home.webApi.fault = ({ method, path, body }) => {
    if (method !== 'PUT') return undefined;
    const seen = all.find(({ device }) => path.includes(device.id));
    const fault = performance.now() < api.until ? api.fault : undefined;
    if (fault || !seen.device.isReady) seen.noteWrite(body.value, fault ?? 'fail');
    return fault;
  };
  // Homey's limit on requests is one of the faults above, where it is seen.
  home.webApi.rateLimit = undefined;
  await configure(home, 'garden', { at_once: atOnce });

  const pick = ({ device }) => ({ id: device.id, name: device.name });
  const card = (id, args) => home.until(home.runAction(id, { queue: 'garden', ...args }));
  const hasJumps = steps.some(({ type }) => type === 'jump');
  const actions = {
    async run({ index, queue, seconds, withPump }) {
      const valve = valves[index];
      valve.allowedMs += seconds * 1000;
      valve.runs++;
      const args = { device: pick(valve), amount: seconds, unit: 'seconds', queue: valve.queue ?? queue, ...(withPump && { master: pick(pump) }) };
      await card('device_run', args).catch((error) => assert.match(error.message, /too busy/));
    },
    tick: ({ ms }) => home.tick(ms),
    async card({ card: id, queue }) {
      if (id === 'queue_pause') paused.open();
      if (id === 'queue_resume' || (id === 'queue_release_all' && queue === 'garden')) paused.close();
      await card(id, { queue });
    },
    nap: ({ seconds }) => card('queue_pause_for', { amount: seconds, unit: 'seconds' }),
    jump: ({ ms }) => home.jumpWallClock(ms),
    apiFault({ fault, ms }) {
      api = { fault, until: performance.now() + ms };
    },
    async cut({ ms, devices, readyAfter }) {
      home.powerCut({ devices, readyAfter });
      for (const seen of all) {
        seen.excused.open(ms + 1000);
        seen.failingSince = Infinity;
        if (hasJumps && seen.runs > 0) seen.allowedMs += ms + UNRECORDED_MS;
      }
      await home.tick(ms);
      await home.powerOn();
    },
  };
  for (const next of steps) await actions[next.type](next);
  await actions.card({ card: 'queue_resume', queue: 'garden' });
  await card('queue_resume', { queue: 'pots' });
  await home.tick(3 * 3_600_000);

  assert.deepEqual(crowded, [], 'A run started while too many devices may have been on');
  assert.deepEqual(all.filter(({ device }) => device.actual.onoff).map(({ device }) => device.name), []);
  valves.forEach(checkTime);
  for (const valve of valves.filter(({ queue }) => queue === 'garden')) checkOffWhile('in a pause', valve, [paused], (at) => paused.has(at));
  checkOffWhile('against closed valves', pump, valves.map(({ on }) => on), (at) => !valves.some(({ on }) => on.has(at)));
  assert.deepEqual([home.app.queues.usage.messages, home.timerCount, home.errors], [0, 0, []]);
}

describe('runs, whatever happens', () => {
  it('keep to at_once, to pauses and to their time, and leave nothing on', async function anything() {
    this.timeout(0);
    await fc.assert(fc.asyncProperty(scenario, (given) => play(given).finally(stopHomes)), {
      seed: Number(process.env.RUNS_SEED ?? 1),
      numRuns: Number(process.env.RUNS_CASES ?? 40),
      endOnFailure: Boolean(process.env.RUNS_QUICK),
    });
  });
});
