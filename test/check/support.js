'use strict';

const { startHome } = require('../support/home');

const MANUAL = { card: 'homey:manual' };
const SAY = { card: 'homey:say', args: { text: 'Hello' } };

const card = (id, queue, args = {}) => ({ card: id, args: { queue, ...args } });
const place = (queue, args) => card('message_place', queue, { message: 'Hello', ...args });
const timed = (queue) => place(queue, { duration: 5000 });
const mark = (queue) => card('message_mark_handled', queue, { id: '[[id]]' });
const run = (queue) => card('device_run', queue, { device: 'Valve', amount: 5, unit: 'minutes' });
const ifFree = (queue) => card('turn_if_free', queue, { amount: 5, unit: 'minutes' });

/** A home in which Flows are quickly made, all standard or all Advanced. */
async function startCheck({ advanced = false, ...options } = {}) {
  const home = await startHome(options);
  const report = () => home.until(home.app.check.findings({ fresh: true }));
  const add = (name, trigger, actions, more) => home.addFlow({ name, advanced, trigger, actions, ...more });
  return {
    home,
    report,
    add,
    does: (name, ...actions) => add(name, MANUAL, actions),
    listens: (name, queue, ...actions) => add(name, card('message_processing', queue), [SAY, ...actions]),
    found: async () => (await report()).findings.map(({ code, queue, flows }) => `${code} ${queue}: ${flows.join(', ')}`).sort(),
    first: async () => (await report()).findings[0],
  };
}

module.exports = { MANUAL, SAY, card, place, timed, mark, run, ifFree, startCheck };
