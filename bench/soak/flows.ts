'use strict';

const { FLOW_FAULT } = require('./errors');

const TIME_LIMIT_SECONDS = 30;

/** Takes a moment and mostly marks the message. One time in five it does something else. */
async function work(household, { queue, id }) {
  const { home, dice, ledger } = household;
  // Only a mark that comes too late may be refused.
  const run = (card, args) => home.runAction(card, { queue, id, ...args }).catch((error) => {
    if (!ledger.isOver(id)) throw error;
  });
  await household.sleep(dice.below(4));
  if (dice.chance(0.8)) return run('message_mark_handled');
  return dice.pick([
    () => run('message_mark_failed'),
    () => run('message_retry', { max_attempts: 3 }),
    () => run('message_retry_delayed', { max_attempts: 3, delay_ms: 5000 }),
    () => Promise.reject(new Error(FLOW_FAULT)),
    () => 'forgets to mark',
    () => household.sleep(TIME_LIMIT_SECONDS * 3).then(() => run('message_mark_handled')),
  ])();
}

/** Adds a careless Flow that works for every queue, and one for each other trigger. */
async function addFlows(household) {
  const { home, ledger } = household;
  const onEvery = (card, action) => home.addFlow({ name: card, trigger: { card, args: { queue: '*' } }, actions: [action] });

  await home.api('PUT', '/settings/defaults', { time_limit: TIME_LIMIT_SECONDS, auto_attempts: 2 });
  await onEvery('message_processing', (tags) => work(household, tags));
  for (const outcome of ['handled', 'failed', 'dequeued']) {
    // The reason `error` is about a device command, for which a trigger is the exception.
    await onEvery(`message_${outcome}`, (tags) => tags.reason === 'error' || ledger.hear(outcome, tags));
  }
  for (const card of ['queue_busy', 'queue_idle', 'queue_stuck']) {
    await onEvery(card, ({ queue }) => home.runAction('queue_status', { queue }));
  }
}

module.exports = { addFlows };
