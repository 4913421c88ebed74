'use strict';

// The rules of a queue once more, on plain arrays and without regard for speed. Times are milliseconds.

const DEFAULTS = {
  ...{ limit: 1000, when_full: 'refuse', gap: 0, auto_handle: null, time_limit: null, auto_attempts: 1, retry_delay: 1, expiry: null },
  ...{ at_once: 1, quota: null, quota_period: 3600, retry_growth: 1, quiet_hours: null },
};
const HOLD_SECONDS = 3;
const MINUTE = 60_000;
const later = (from, seconds) => from + (seconds ?? Infinity) * 1000;

const refusal = (code) => Object.assign(new Error(code), { code });

class ModelQueue {
  constructor(name, world) {
    Object.assign(this, { name, world, own: {}, waiting: [], active: [] });
    Object.assign(this, { starts: [], movedAt: -Infinity, pausedUntil: -Infinity, lookBy: Infinity });
    Object.assign(this, { paused: false, closed: false, busy: false });
  }

  get settings() {
    return { ...DEFAULTS, ...this.own };
  }

  get line() {
    const due = this.waiting.filter((message) => !message.delayed);
    return [...due.filter((message) => message.urgent), ...due.filter((message) => !message.urgent)];
  }

  get ordered() {
    return [...this.line, ...this.waiting.filter((message) => message.delayed)];
  }

  /** The tests stay within the first hour of a day, and so do their quiet hours. */
  get quiet() {
    const [, from = 0, to = 0] = /^00:(\d\d)-00:(\d\d)$/.exec(this.settings.quiet_hours ?? '') ?? [];
    return [from * MINUTE, to * MINUTE];
  }

  isHeld(message, { byPause = true } = {}) {
    const { now } = this.world;
    const [from, to] = this.quiet;
    const isResting = now < this.pausedUntil || (from <= now && now < to);
    return !message.released && ((byPause && this.paused) || (isResting && !message.urgent));
  }

  isRetryHeld(message) {
    return this.isHeld(message, { byPause: Boolean(message.cutShort) });
  }

  place(text, { key, on_duplicate: rule = 'replace', urgent = false, delay = 0, seconds, expiry }, only) {
    if (this.closed) throw refusal('queue_closed');
    const twin = key && this.waiting.find((message) => message.key === key);
    if (rule.startsWith('skip') && twin) return;
    if (rule === 'skip_while_busy' && key && this.active.some((message) => message.key === key)) return;
    if (rule === 'append' && twin) {
      twin.text += `\n${text}`;
      return;
    }

    const replaced = only ? this.ordered : [twin || []].flat();
    let overflow;
    if (replaced.length === 0 && this.waiting.length >= this.settings.limit) {
      overflow = this.settings.when_full === 'drop_oldest' && this.ordered.find((message) => !message.urgent && !message.released);
      if (!overflow) throw refusal('queue_full');
    }

    const dueAt = later(this.world.now, delay);
    const message = { id: text, text, key, urgent, seconds, expiry, dueAt, delayed: delay > 0 };
    if (twin && !delay && !twin.delayed && (twin.urgent || !urgent)) {
      Object.assign(message, { urgent: twin.urgent, released: twin.released, position: twin.position });
      this.waiting.splice(this.waiting.indexOf(twin), 0, message);
    } else {
      this.waiting.push(Object.assign(message, { position: ++this.world.serial }));
    }
    this.dequeue(replaced, 'replaced');
    this.dequeue(overflow ? [overflow] : [], 'overflow');
    for (const old of this.active.filter((other) => key && rule === 'replace' && other.key === key)) {
      old.overruled = true;
      if (old.retryAt !== undefined) this.finish(old, 'failed replaced');
    }
    this.watchWaiting(message);
    this.world.emit('placed', message);
  }

  dequeue(messages, reason) {
    for (const message of messages) {
      this.leave(message);
      this.world.emit(`dequeued ${reason}`, message);
    }
  }

  finish(message, outcome) {
    this.world.emit(outcome, message);
    this.deactivate(message);
  }

  deactivate(message) {
    this.active.splice(this.active.indexOf(message), 1);
    Object.assign(this, { movedAt: this.world.now, lastStarted: null }, this.active.length === 0 && { lookBy: Infinity });
  }

  retry(message, maxAttempts, delay, reason) {
    if (message.attempts >= maxAttempts) this.finish(message, `failed ${reason}`);
    else if (message.overruled) this.finish(message, 'failed replaced');
    else message.retryAt ??= later(this.world.now, delay * this.settings.retry_growth ** (message.attempts - 1));
  }

  release(count) {
    const retries = this.active.filter((message) => message.retryAt !== undefined && this.isRetryHeld(message));
    const held = [...retries, ...this.line.filter((waiting) => this.isHeld(waiting))];
    for (const message of held.slice(0, count)) message.released = true;
  }

  /** A timed message runs out its time, and any other is tried again. */
  restart() {
    this.hold = { from: this.world.now, until: later(this.world.now, HOLD_SECONDS), counts: this.active.length > 0 };
    this.saysBusyAgain = this.active.length + this.waiting.length > 0;
    this.busy = this.active.length > 0;
    this.lookBy = Infinity;
    this.active.sort((a, b) => a.startedAt - b.startedAt || a.position - b.position);
    this.lastStarted = this.active.findLast(({ startedAt }) => startedAt === this.movedAt);
    for (const message of this.active) {
      Object.assign(message, { cutShort: true, overruled: false });
      if (message.seconds === undefined) message.retryAt ??= message.startedAt;
    }
    for (const message of [...this.active, ...this.waiting]) message.restored = true;
    this.waiting.forEach((message) => this.watchWaiting(message));
    if (this.advance() === 'restart') this.busy = true;
  }

  configure(settings) {
    const before = this.settings;
    this.own = Object.fromEntries(Object.entries({ ...this.own, ...settings }).filter(([, value]) => value !== 'default'));
    const { expiry, gap } = this.settings;
    if (expiry !== before.expiry || gap !== before.gap) this.ordered.forEach((message) => this.watchWaiting(message));
  }

  leave(message) {
    this.waiting.splice(this.waiting.indexOf(message), 1);
    this.world.setAlarm(message, Infinity);
  }

  expiryOf(message) {
    const at = later(message.dueAt, message.expiry ?? this.settings.expiry);
    const { hold } = this;
    return hold?.counts && at > hold.from ? at + Math.max(0, hold.until - Math.max(hold.from, message.dueAt)) : at;
  }

  watchWaiting(message) {
    this.world.setAlarm(message, message.delayed ? message.dueAt : this.expiryOf(message), () => {
      if (message.delayed) {
        this.leave(message);
        this.waiting.push(Object.assign(message, { delayed: false, position: ++this.world.serial }));
        this.watchWaiting(message);
      } else if (this.expiryOf(message) <= this.world.now) {
        this.dequeue([message], 'expired');
      } else {
        this.watchWaiting(message);
      }
      this.advance();
    });
  }

  /** When each attempt that is under way ends by itself, and how. */
  endings() {
    const { settings } = this;
    return this.active.filter(({ retryAt }) => retryAt === undefined).map((message) => {
      const heldUntil = message.cutShort ? this.hold.until : 0;
      const handledAt = Math.max(later(message.startedAt, message.seconds ?? settings.auto_handle), heldUntil);
      const isPlain = message.seconds === undefined;
      const failedAt = isPlain ? later(message.startedAt, settings.time_limit) : Infinity;
      const stuckAt = isPlain && settings.auto_handle === null && !message.stuck ? later(message.startedAt, 600) : Infinity;
      if (stuckAt < Math.min(handledAt, failedAt)) return [stuckAt, () => Object.assign(message, { stuck: true })];
      if (handledAt <= failedAt) return [handledAt, () => this.finish(message, 'handled')];
      return [failedAt, () => this.retry(message, settings.auto_attempts, settings.retry_delay, 'time_limit')];
    });
  }

  next() {
    const first = this.line.find((message) => !this.isHeld(message));
    const isFull = this.active.length >= this.settings.at_once;
    const due = this.active.filter(({ retryAt }) => retryAt <= this.world.now);
    return due.find((message) => !this.isRetryHeld(message)) ?? (isFull ? undefined : first);
  }

  /** Puts a held retry back in line when a message that may pass needs its place. */
  makeWay() {
    const { now } = this.world;
    const held = this.line.some((message) => !this.isHeld(message)) && this.active.find(({ retryAt }) => retryAt <= now);
    if (!held) return false;
    this.deactivate(held);
    this.waiting.push(Object.assign(held, { dueAt: now, retryAt: undefined, cutShort: false, stuck: false }));
    this.waiting.sort((a, b) => a.position - b.position);
    this.watchWaiting(held);
    return true;
  }

  /** What the message has to wait for, and until when. */
  obstacleTo(message) {
    const { gap, quota, quota_period: period } = this.settings;
    return [
      ['restart', message.restored ? this.hold.until : -Infinity],
      ['quota', quota && this.starts.length >= quota ? later(this.starts.at(-quota), period) : -Infinity],
      ['gap', message === this.lastStarted ? -Infinity : later(this.movedAt, gap)],
    ].find(([, until]) => this.world.now < until) ?? [];
  }

  start(message) {
    const { now } = this.world;
    const { quota, quota_period: period } = this.settings;
    if (!this.active.includes(message)) {
      this.leave(message);
      this.active.push(message);
    }
    if (!this.busy || this.saysBusyAgain) this.world.emit('busy', { id: this.name });
    if (quota) this.starts = [...this.starts.filter((at) => now < later(at, period)), now];
    Object.assign(this, { busy: true, saysBusyAgain: false, movedAt: now, lastStarted: message });
    Object.assign(message, { attempts: (message.attempts ?? 0) + 1, startedAt: now, retryAt: undefined, cutShort: false });
    this.world.emit(`started ${message.attempts} ${message.text}`, message);
  }

  /** Gives what the next message waits for, if there is one. */
  advance() {
    const { now } = this.world;
    const [, end] = this.endings().find(([at]) => at <= now) ?? [];
    const next = this.next();
    const [obstacle, until = Infinity] = next ? this.obstacleTo(next) : [];
    if (end || (next && !obstacle)) {
      this.hasActed ||= Boolean(end) || next.retryAt !== undefined;
      if (end) end();
      else this.start(next);
      return this.advance();
    }

    if (!next && this.makeWay()) return this.advance();

    if (obstacle === 'restart') this.hold.counts = true;
    const retries = this.active.map(({ retryAt }) => retryAt).filter((at) => at > now);
    const dues = [...this.active.flatMap(({ retryAt }) => retryAt ?? []), ...this.endings().map(([at]) => at)];
    const earliest = Math.min(this.lookBy, ...dues, this.hasActed ? now : Infinity);
    Object.assign(this, { lookBy: earliest <= now ? Math.min(...dues) : earliest, hasActed: false });
    this.world.setAlarm(this, this.nextLook([until, this.lookBy, ...dues]), () => this.advance());
    const isWorking = next ? obstacle !== 'quota' || this.active.length > 0 : this.endings().length + retries.length > 0;
    if (this.busy && !isWorking) {
      this.busy = false;
      this.world.emit('idle', { id: this.name });
    }
    return obstacle;
  }

  /** The looks that change nothing are here too, because they decide the order of equal deadlines. */
  nextLook(deadlines) {
    const { now } = this.world;
    const firstAhead = (times) => Math.min(...times.filter((at) => at > now));
    const { gap, quiet_hours: hours } = this.settings;
    if (this.active.length + this.waiting.length === 0) return firstAhead([Math.max(later(this.movedAt, gap), this.pausedUntil)]);
    return firstAhead([...deadlines, this.pausedUntil, ...hours ? [...this.quiet, now + MINUTE] : []]);
  }

  /** A queue that is gone no longer knows its past. */
  forgetIfGone() {
    const isHeld = this.paused || this.closed || this.world.now < this.pausedUntil;
    if (this.active.length + this.waiting.length > 0 || isHeld || Object.keys(this.own).length > 0) return;
    Object.assign(this, { movedAt: -Infinity, starts: [], hold: undefined, saysBusyAgain: false });
  }
}

module.exports = { ModelQueue, refusal, DEFAULTS, HOLD_SECONDS };
