'use strict';

const { startParticle } = require('../../.sandboxbuild/particle');
const { startHome } = require('../../test/support/home');
const { EXPECTED_ANSWERS, EXPECTED_LOGS } = require('./errors');
const { Ledger } = require('./ledger');

const isPersistent = (queue) => /^(kept|gate) /.test(queue);

/** The home under test, with all that watches it and the means to live in it. */
class Household {
  static async start(dice, findings) {
    const home = await startHome();
    const site = await startParticle(home, home.clock);
    site.cloud.streams.keepAliveSeconds = 60;
    return new Household(site, dice, findings);
  }

  constructor(site, dice, findings) {
    Object.assign(this, { site, dice, findings, home: site.home, cloud: site.cloud });
    this.ledger = new Ledger(isPersistent, (text) => findings.add('ledger', text));
    this.counts = { restarts: 0, clockJumps: 0, outages: 0 };
    this.serial = 0;
    /** Those of the Z-Wave nodes, which each keep a log. */
    this.radios = [];

    const followEngine = () => this.home.app.queues.record((events) => events.forEach((event) => this.ledger.follow(event)));
    followEngine();
    this.home.events
      .on('start', followEngine)
      .on('stop', () => this.ledger.powerCut())
      .on('flowSwitchedOff', (flow) => findings.add('flows', flow))
      .on('flowError', (_flow, text) => this.judge(text, EXPECTED_ANSWERS))
      .on('log', ({ level, text }) => level === 'error' && this.judge(text, EXPECTED_LOGS));
  }

  /** A name or text that has not been used before. */
  unique(prefix) {
    return `${prefix} ${++this.serial}`;
  }

  sleep(seconds) {
    return this.home.timers.sleep(seconds);
  }

  /** Starts something and does not wait for it. */
  launch(work) {
    (async () => work())().catch((error) => this.judge(error.message, EXPECTED_ANSWERS));
  }

  /** Sends a new text with `send`, and holds the app to it if that succeeds. */
  async offer(send) {
    const text = this.unique('Someone is at the door, ring');
    const reply = await send(text);
    if (reply?.accepted !== false) this.ledger.promise(text);
    return reply;
  }

  place(queue, options = {}, card = 'message_place_advanced') {
    return this.offer((message) => this.home.runAction(card, { queue, message, ...options }));
  }

  configure(queue, settings) {
    return this.home.api('PUT', '/queue/settings', { queue, settings });
  }

  judge(text, expected) {
    if (!expected.some((pattern) => pattern.test(text))) this.findings.add('errors', text);
  }
}

module.exports = { Household };
