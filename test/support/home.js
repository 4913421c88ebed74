'use strict';

/* eslint-disable mocha/no-top-level-hooks -- they are for every test */

const sinon = require('sinon');

const { Home, settle } = require('../../.sandboxbuild');

const START = Date.UTC(2026, 0, 5, 12);

const homes = [];
const rejections = [];
let clock;
let steps = 0;

/** The fake clock of this test. `performance.now()` starts at 0. Promises, `setImmediate` and I/O stay real. */
function fakeClock() {
  clock ??= sinon.useFakeTimers({
    now: START,
    toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval', 'Date', 'performance'],
    shouldClearNativeTimers: true,
  });
  return clock;
}

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** Runs the next timer. Sinon's own `tickAsync` would go on to the one after it while a request is still on the socket. */
function step() {
  steps += 1;
  clock.next();
}

/** Waits until only time can make more happen. False when another caller has moved the clock meanwhile. */
async function atRest(turns = 1) {
  const before = steps;
  for (let turn = 0; turn < turns; turn++) await settle();
  return steps === before;
}

class TestHome extends Home {
  get clock() {
    if (this.options.realClock) throw new Error('This home runs on the real clock');
    return fakeClock();
  }

  /** Lets milliseconds pass. With none, it lets everything happen that takes no time. */
  async tick(ms = 0) {
    const { clock: fake } = this;
    const end = performance.now() + ms;
    const isDue = () => fake.timerHeap?.peek()?.callAt - fake.now <= end - performance.now();
    for (let mayStep = await atRest(); isDue(); mayStep = await atRest()) {
      if (mayStep) step();
      // As in sinon's own tick, a timeout of 0 ms that is set meanwhile takes 1 ms, so that a chain of them ends.
      fake.duringTick = true;
    }
    fake.tick(Math.max(0, end - performance.now()));
  }

  /** Moves the wall clock, forward or back, and neither the timers nor `performance.now()`. */
  jumpWallClock(ms) {
    this.clock.setSystemTime(Date.now() + ms);
  }

  /** Lets time pass, timer by timer, until the promise has settled, and gives its outcome. */
  async until(promise, limitMs = 600_000) {
    let settled = false;
    const done = () => {
      settled = true;
    };
    promise.then(done, done);
    const end = performance.now() + limitMs;
    for (let mayStep = await atRest(2); !settled; mayStep = await atRest(2)) { // eslint-disable-line no-unmodified-loop-condition
      if (!mayStep) continue;
      if (this.clock.countTimers() === 0) throw new Error('The promise is still pending, and no timer is running');
      if (performance.now() > end) throw new Error(`The promise is still pending after ${limitMs} ms`);
      step();
    }
    return promise;
  }

  /** A list can take time to fill. A user waits for it, so that time passes by itself. */
  autocomplete(...args) {
    const offers = super.autocomplete(...args);
    return this.options.realClock ? offers : Promise.race([offers, this.until(offers)]);
  }
}

/** Starts a home that ends with the test. It takes the sandbox's options, and `realClock`. */
async function startHome(options = {}) {
  if (!options.realClock) fakeClock();
  const home = new TestHome(options);
  homes.push(home);
  await home.powerOn();
  return home;
}

/** Ends every home and the fake clock. It runs after each test; a test that makes many homes can call it in between. */
async function stopHomes() {
  await settle();
  await Promise.all(homes.splice(0).map((home) => home.stop()));
  await settle();
  clock?.restore();
  clock = undefined;
}

if (typeof afterEach === 'function') {
  const note = (reason) => rejections.push(reason);
  let mochaListeners;

  // Mocha's own listener would end the whole run instead of failing one test.
  before(() => {
    mochaListeners = process.listeners('unhandledRejection');
    process.removeAllListeners('unhandledRejection').on('unhandledRejection', note);
  });

  afterEach(async function endHomes() {
    await stopHomes();
    if (rejections.length === 0) return;
    const [cause] = rejections.splice(0);
    this.test.error(new Error(`Unhandled rejection: ${cause?.stack ?? cause}`));
  });

  after(() => {
    process.off('unhandledRejection', note);
    mochaListeners.forEach((listener) => process.on('unhandledRejection', listener));
  });
}

module.exports = { startHome, stopHomes, fakeClock, settle, sleep };
