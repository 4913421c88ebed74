'use strict';

const { ModelQueue } = require('./model-queue');

/** Time and events for a few model queues. */
class Model {
  constructor(names, onEvent) {
    Object.assign(this, { now: 0, serial: 0, alarms: new Map(), pending: [], isDelivering: false, onEvent });
    this.queues = new Map(names.map((name) => [name, new ModelQueue(name, this)]));
  }

  emit(what, { id }) {
    this.pending.push({ what, id });
  }

  setAlarm(owner, at, ring) {
    if (this.alarms.get(owner)?.at === at) return;
    this.alarms.delete(owner);
    if (at < Infinity) this.alarms.set(owner, { owner, at, ring });
  }

  change(name, act) {
    const queue = this.queues.get(name);
    act(queue);
    queue.advance();
    this.deliver();
  }

  firstAlarmBy(time) {
    return [...this.alarms.values()].filter(({ at }) => at <= time).sort((a, b) => a.at - b.at)[0];
  }

  deliver() {
    for (let alarm = this.firstAlarmBy(this.now); alarm; alarm = this.firstAlarmBy(this.now)) {
      this.alarms.delete(alarm.owner);
      alarm.ring();
    }
    this.queues.forEach((queue) => queue.forgetIfGone());
    if (this.isDelivering) return;
    this.isDelivering = true;
    while (this.pending.length > 0) this.onEvent(this.pending.shift());
    this.isDelivering = false;
  }

  restart(outageMs) {
    this.alarms.clear();
    this.now += outageMs;
    this.queues.forEach((queue) => queue.restart());
    this.deliver();
  }

  tick(ms) {
    const end = this.now + ms;
    for (let next = this.firstAlarmBy(end); next; next = this.firstAlarmBy(end)) {
      this.now = next.at;
      this.deliver();
    }
    this.now = end;
  }
}

module.exports = { Model };
