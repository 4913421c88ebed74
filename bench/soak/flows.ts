import type { Step } from '../../sandbox';
import type { Values } from '../../sandbox/values';
import { FLOW_FAULT } from './errors';
import type { Household } from './household';

const TIME_LIMIT_SECONDS = 30;

/** Takes a moment and mostly marks the message. One time in five it does something else. */
async function work(household: Household, { queue, id }: Values): Promise<unknown> {
  const { home, dice, ledger } = household;
  // Only a mark that comes too late may be refused.
  const run = (card: string, args?: Values): Promise<unknown> => home.runAction(card, { queue, id, ...args }).catch((error) => {
    if (!ledger.isOver(String(id))) throw error;
  });
  await household.sleep(dice.below(4));
  if (dice.chance(0.8)) return run('message_mark_handled');
  return dice.pick<() => unknown>([
    () => run('message_mark_failed'),
    () => run('message_retry', { max_attempts: 3 }),
    () => run('message_retry_delayed', { max_attempts: 3, delay_ms: 5000 }),
    () => Promise.reject(new Error(FLOW_FAULT)),
    () => 'forgets to mark',
    () => household.sleep(TIME_LIMIT_SECONDS * 3).then(() => run('message_mark_handled')),
  ])();
}

/** Adds a careless Flow that works for every queue, and one for each other trigger. */
export async function addFlows(household: Household): Promise<void> {
  const { home, ledger } = household;
  const onEvery = (card: string, action: Step): Promise<unknown> => {
    return home.addFlow({ name: card, trigger: { card, args: { queue: '*' } }, actions: [action] });
  };

  await home.api('PUT', '/settings/defaults', { time_limit: TIME_LIMIT_SECONDS, auto_attempts: 2 });
  await onEvery('message_processing', (tags) => work(household, tags));
  for (const outcome of ['handled', 'failed', 'dequeued'] as const) {
    await onEvery(`message_${outcome}`, ({ id, message, reason }) => {
      if (reason === 'restart') ledger.hearCutShort(String(id));
      else ledger.hear(outcome, String(id), message);
    });
  }
  for (const card of ['queue_busy', 'queue_idle', 'queue_stuck']) {
    await onEvery(card, ({ queue }) => home.runAction('queue_status', { queue }));
  }
}
