'use strict';

// Longer: RUNS_CASES=2000 npm test -- test/runs. RUNS_SEED picks other cases.

const assert = require('node:assert/strict');
const fc = require('fast-check');
const { startHome, stopHomes } = require('../support/home');
const { configure } = require('../support/queues');

const VALVES = 6;
/** Requests start 150 ms apart, each device takes up to 300 ms, and a valve waits up to 2 s for its pump. */
const SLACK_MS = 3500;
/** A pump's handover, and the same delays. */
const DRY_MS = 3000 + 1000;

const step = (type, fields = {}) => fc.record({ type: fc.constant(type), ...fields });
const scenario = fc.record({
  atOnce: fc.constantFrom(1, 1, 2, 3),
  latency: fc.constantFrom(0, 0.3),
  // One for each write that reaches a driver.
  faults: fc.array(fc.constantFrom(null, null, null, null, 'fail', 'no-answer', 'lost-answer'), { maxLength: 40, size: 'max' }),
  steps: fc.array(fc.oneof(
    { weight: 5, arbitrary: step('run', { seconds: fc.integer({ min: 1, max: 150 }), withPump: fc.boolean() }) },
    { weight: 7, arbitrary: step('tick', { ms: fc.oneof(fc.nat(3000), fc.nat(60_000)) }) },
    { weight: 2, arbitrary: step('card', { card: fc.constantFrom('queue_pause', 'queue_clear', 'queue_release_all'), queue: fc.constantFrom('garden', '*') }) },
    { weight: 2, arbitrary: step('card', { card: fc.constantFrom('queue_resume', 'queue_finish'), queue: fc.constant('garden') }) },
    step('nap', { seconds: fc.integer({ min: 1, max: 60 }) }),
    step('jump', { ms: fc.integer({ min: -7_200_000, max: 7_200_000 }) }),
    { weight: 2, arbitrary: step('cut', { ms: fc.nat(120_000), devices: fc.constantFrom('keep', 'off'), readyAfter: fc.constantFrom(0, 20) }) },
  ), { minLength: 4, maxLength: 30, size: 'max' }),
});

/** Stretches of time, each open until it is closed. */
class Spans {
  all = [];

  get isOpen() {
    return this.all.at(-1)?.[1] === Infinity;
  }

  set(isOpen) {
    if (isOpen && !this.isOpen) this.all.push([performance.now(), Infinity]);
    if (!isOpen && this.isOpen) this.all.at(-1)[1] = performance.now();
  }

  has(at) {
    return this.all.some(([from, to]) => from <= at && at < to);
  }
}

/** Watches one device from the outside: when it is on, and when something else than the app keeps it so. */
function watch(home, name, latency, nextFault, onSwitchOn = () => {}) {
  const device = home.addVirtualDevice({ name, latency });
  const seen = { device, on: new Spans(), excused: new Spans(), mayBeOn: false, seconds: 0 };
  home.events.on('capability', (which, _, value) => which === name && seen.on.set(value));
  device.fault = ({ value }) => {
    const fault = nextFault();
    if (value) onSwitchOn(seen);
    if (value ? fault !== 'fail' : !fault) seen.mayBeOn = value;
    seen.excused.set(Boolean(fault));
    return fault;
  };
  return seen;
}

/** The stretches between the moments at which any of these spans begins or ends. */
function stretches(spans) {
  const edges = [...new Set(spans.flatMap(({ all }) => all.flat()))].filter(Number.isFinite).sort((a, b) => a - b);
  return edges.slice(1).map((to, index) => ({ at: edges[index], ms: to - edges[index] }));
}

function checkTimes({ device, on, excused, seconds }) {
  let total = 0;
  let unexcused = 0;
  for (const { at, ms } of stretches([on, excused]).filter((stretch) => on.has(stretch.at))) {
    total += ms;
    if (!excused.has(at)) unexcused += Math.max(Math.min(ms, total - seconds * 1000), 0);
  }
  assert.ok(unexcused <= SLACK_MS, `${device.name} was on for ${total} ms instead of ${seconds} s`);
}

function checkPump(pump, valves) {
  let dry = 0;
  for (const { at, ms } of stretches([pump, ...valves].flatMap(({ on, excused }) => [on, excused]))) {
    const isDry = pump.on.has(at) && !pump.excused.has(at) && !valves.some(({ on }) => on.has(at));
    dry = isDry ? dry + ms : 0;
    assert.ok(dry <= DRY_MS, `The pump ran for ${dry} ms against closed valves, at ${at}`);
  }
}

async function play({ atOnce, latency, faults, steps }) {
  const home = await startHome();
  const pending = [...faults];
  const nextFault = () => pending.shift() ?? undefined;
  const crowded = [];
  const valves = Array.from({ length: VALVES }, (_, index) => watch(home, `Valve ${index}`, latency, nextFault, (valve) => {
    if (valves.filter((other) => other !== valve && other.mayBeOn).length >= atOnce) crowded.push(`${valve.device.name} at ${performance.now()}`);
  }));
  const pump = watch(home, 'Pump', latency, nextFault);
  const unused = [...valves];
  const pick = ({ device }) => ({ id: device.id, name: device.name });
  const card = (id, args) => home.until(home.runAction(id, { queue: 'garden', ...args }));
  await configure(home, 'garden', { at_once: atOnce });

  const actions = {
    async run({ seconds, withPump }) {
      const valve = unused.shift();
      if (!valve) return;
      valve.seconds = seconds;
      await card('device_run', { device: pick(valve), amount: seconds, unit: 'seconds', ...(withPump && { master: pick(pump) }) });
    },
    tick: ({ ms }) => home.tick(ms),
    card: ({ card: id, queue }) => card(id, { queue }),
    nap: ({ seconds }) => card('queue_pause_for', { amount: seconds, unit: 'seconds' }),
    async jump({ ms }) {
      home.jumpWallClock(ms);
      // A jump that the app had no time to see cannot be told from a shorter outage.
      await home.tick(5000);
    },
    async cut({ ms, devices, readyAfter }) {
      home.powerCut({ devices, readyAfter });
      for (const { excused } of [pump, ...valves]) excused.set(true);
      await home.tick(ms);
      await home.powerOn();
      // Once the devices answer, the app has one retry's time to act.
      home.timers.setTimeout(() => [pump, ...valves].forEach((seen) => {
        const isCutAgain = !home.isRunning || !seen.device.isReady;
        const hasFailedSince = seen.device.commands.at(-1)?.at > performance.now() - (readyAfter + 4) * 1000;
        if (!isCutAgain && !hasFailedSince) seen.excused.set(false);
      }), (readyAfter + 4) * 1000);
    },
  };
  for (const next of steps) await actions[next.type](next);
  await card('queue_resume');
  await home.tick(3 * 3_600_000);

  assert.deepEqual(crowded, [], 'A run started while too many devices may have been on');
  assert.deepEqual([pump, ...valves].filter(({ device }) => device.actual.onoff).map(({ device }) => device.name), []);
  valves.forEach(checkTimes);
  checkPump(pump, valves);
  assert.deepEqual([home.app.queues.usage.messages, home.timerCount, home.errors], [0, 0, []]);
}

describe('runs, whatever happens', () => {
  it('keep to at_once and to their time, and leave nothing on', async function anything() {
    this.timeout(0);
    await fc.assert(fc.asyncProperty(scenario, (given) => play(given).finally(stopHomes)), {
      seed: Number(process.env.RUNS_SEED ?? 1), numRuns: Number(process.env.RUNS_CASES ?? 40),
    });
  });
});
