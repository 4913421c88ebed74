'use strict';

// The rules of a queue once more, on plain arrays and without regard for speed. Times are milliseconds.

const DEFAULTS = { limit: 1000, when_full: 'refuse', gap: 0, auto_handle: null, time_limit: null, auto_attempts: 1, retry_delay: 1, expiry: null };
const later = (from, seconds) => from + (seconds ?? Infinity) * 1000;

const refusal = (code) => Object.assign(new Error(code), { code });

class ModelQueue {
  constructor(name, world) {
    Object.assign(this, { name, world, own: {}, waiting: [], current: null, endedAt: -Infinity });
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

  place(text, { key, on_duplicate: rule = 'replace', urgent = false, delay = 0, seconds, expiry }, only) {
    if (this.closed) throw refusal('queue_closed');
    const twin = key && this.waiting.find((message) => message.key === key);
    if (rule.startsWith('skip') && twin) return;
    if (rule === 'skip_while_busy' && key && this.current?.key === key) return;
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
    const message = { id: String(++this.world.serial), text, key, urgent, seconds, expiry, dueAt, delayed: delay > 0 };
    if (twin && !delay && !twin.delayed && (twin.urgent || !urgent)) {
      Object.assign(message, { urgent: twin.urgent, released: twin.released });
      this.waiting.splice(this.waiting.indexOf(twin), 0, message);
    } else {
      this.waiting.push(message);
    }
    this.dequeue(replaced, 'replaced');
    this.dequeue(overflow ? [overflow] : [], 'overflow');
    if (key && rule === 'replace' && this.current?.key === key) {
      this.current.overruled = true;
      if (this.current.retryAt !== undefined) this.finish('failed replaced');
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

  finish(outcome) {
    this.world.emit(outcome, this.current);
    this.current = null;
    this.endedAt = this.world.now;
  }

  retry(maxAttempts, delay, reason) {
    if (this.current.attempts >= maxAttempts) this.finish(`failed ${reason}`);
    else if (this.current.overruled) this.finish('failed replaced');
    else this.current.retryAt ??= later(this.world.now, delay);
  }

  configure(settings) {
    const before = this.settings;
    this.own = Object.fromEntries(Object.entries({ ...this.own, ...settings }).filter(([, value]) => value !== 'default'));
    if (this.settings.expiry !== before.expiry) this.ordered.forEach((message) => this.watchWaiting(message));
  }

  leave(message) {
    this.waiting.splice(this.waiting.indexOf(message), 1);
    this.world.setAlarm(message, Infinity);
  }

  watchWaiting(message) {
    const at = message.delayed ? message.dueAt : later(message.dueAt, message.expiry ?? this.settings.expiry);
    this.world.setAlarm(message, at, () => {
      if (message.delayed) {
        this.leave(message);
        this.waiting.push(Object.assign(message, { delayed: false }));
        this.watchWaiting(message);
      } else {
        this.dequeue([message], 'expired');
      }
      this.advance();
    });
  }

  /** When the next thing happens by itself, and what. */
  nextStep() {
    const { current, settings } = this;
    if (current && current.retryAt === undefined) {
      const handledAt = later(current.startedAt, current.seconds ?? settings.auto_handle);
      const failedAt = current.seconds === undefined ? later(current.startedAt, settings.time_limit) : Infinity;
      if (handledAt <= failedAt) return [handledAt, () => this.finish('handled')];
      return [failedAt, () => this.retry(settings.auto_attempts, settings.retry_delay, 'time_limit')];
    }
    const next = current ?? this.line.find((message) => message.released || !this.paused);
    return next ? [current?.retryAt ?? later(this.endedAt, settings.gap), () => this.start(next)] : [];
  }

  start(message) {
    if (!this.current) this.leave(message);
    if (!this.busy) this.world.emit('busy', { id: this.name });
    this.busy = true;
    message.attempts = (message.attempts ?? 0) + 1;
    this.current = Object.assign(message, { startedAt: this.world.now, retryAt: undefined });
    this.world.emit(`started ${message.attempts} ${message.text}`, message);
  }

  advance() {
    let [at, act] = this.nextStep();
    for (; at <= this.world.now; [at, act] = this.nextStep()) act();
    // An empty queue still looks at the clock when its gap ends, which decides the order of equal deadlines.
    const gapEndsAt = later(this.endedAt, this.settings.gap);
    if (!act) at = this.waiting.length === 0 && gapEndsAt > this.world.now ? gapEndsAt : Infinity;
    this.world.setAlarm(this, at, () => this.advance());
    if (this.busy && !act) {
      this.busy = false;
      this.world.emit('idle', { id: this.name });
    }
  }

  /** A queue that is gone no longer knows when its last message ended. */
  forgetIfGone() {
    const hasState = this.current || this.waiting.length > 0 || this.paused || this.closed || Object.keys(this.own).length > 0;
    if (!hasState) this.endedAt = -Infinity;
  }
}

module.exports = { ModelQueue, refusal, DEFAULTS };
