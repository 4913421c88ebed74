'use strict';

// Watches devices from the outside: when each is on, and when something else than the app keeps it so.

const assert = require('node:assert/strict');
const { Spans, stretches } = require('./spans');

/** Requests start 150 ms apart, each device takes up to 300 ms, and a valve waits up to 2 s for its pump. */
const SLACK_MS = 3500;
const UNANSWERED_MS = 12_000;

class Observed {
  on = new Spans();
  /** Only an outage, the wait for a lost answer, and a failed switch-off until its retry is due. */
  excused = new Spans();
  mayBeOn = false;
  /** What its runs add up to. */
  allowedMs = 0;
  runs = 0;
  failingSince = Infinity;

  constructor(home, options, queue) {
    this.device = home.addVirtualDevice(options);
    this.queue = queue;
    home.events.on('capability', (name, _, isOn) => name === options.name && (isOn ? this.on.open() : this.on.close()));
  }

  noteWrite(value, fault) {
    const hasLanded = !fault || fault === 'lost-answer';
    const isUnanswered = fault === 'no-answer' || fault === 'lost-answer';
    if (value ? !fault || isUnanswered : !fault) this.mayBeOn = value;
    // Until Homey's silence has lasted, the app cannot tell a device that is on from one that is slow.
    if (value && fault === 'lost-answer') this.excused.open(UNANSWERED_MS);
    if (value) return;
    this.failingSince = fault ? Math.min(this.failingSince, performance.now()) : Infinity;
    const retryMs = performance.now() - this.failingSince < 100_000 ? 3000 : 60_000;
    if (hasLanded) this.excused.close();
    else this.excused.open(retryMs + (isUnanswered ? UNANSWERED_MS : 0) + 1000);
  }
}

function checkTime({ device, on, excused, allowedMs, runs }) {
  let total = 0;
  let unexcused = 0;
  for (const { at, ms } of stretches([on, excused]).filter((stretch) => on.has(stretch.at))) {
    // Excused time uses up a run's own, but from the outside nobody can tell which of several runs that was.
    if (runs === 1 || !excused.has(at)) total += ms;
    if (!excused.has(at)) unexcused += Math.max(Math.min(ms, total - allowedMs), 0);
  }
  assert.ok(unexcused <= runs * SLACK_MS, `${device.name} was on for ${total} ms instead of ${allowedMs}`);
}

/** It is never on for longer than the slack while `mustBeOff` says so, which may depend on these spans. */
function checkOffWhile(why, { device, on, excused }, spans, mustBeOff) {
  let wrong = 0;
  for (const { at, ms } of stretches([on, excused, ...spans])) {
    wrong = on.has(at) && !excused.has(at) && mustBeOff(at) ? wrong + ms : 0;
    assert.ok(wrong <= SLACK_MS, `${device.name} was on for ${wrong} ms ${why}, at ${at}`);
  }
}

module.exports = { Observed, checkOffWhile, checkTime };
