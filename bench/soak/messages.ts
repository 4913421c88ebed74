import type { Habit, Household } from './household';

const STANDING_QUEUES = {
  speech: { gap: 2, stuck_after: 20 },
  notices: { limit: 5, expiry: 45 },
  flood: { limit: 100, when_full: 'drop_oldest' },
  'kept chores': { persist: true, gap: 5 },
  'kept alerts': { persist: true, expiry: 120 },
  'kept flood': { persist: true },
};
export const EVERYDAY = ['speech', 'notices', 'kept chores', 'kept alerts'];
const FLOOD_SIZE = 200;

function placeAnyhow(household: Household, queue: string): Promise<void> {
  const { dice } = household;
  const keyed = { key: dice.pick(['door', 'post', household.unique('key')]) };
  return dice.pick([
    () => household.place(queue, {}, 'message_place'),
    () => household.place(queue, {}, dice.pick(['message_place_urgent', 'message_place_only'])),
    () => household.place(queue, { seconds: 1 + dice.below(60) }, 'message_place_timed'),
    () => household.place(queue, { ...keyed, on_duplicate: dice.pick(['replace', 'skip', 'skip_while_busy', 'append']) }),
    () => household.place(queue, { ...keyed, on_duplicate: dice.pick(['replace', 'append']), delay: dice.below(900) }),
    () => household.offer((message) => household.home.api('POST', '/messages', { queue, message, expiry: 1 + dice.below(20) })),
  ])();
}

export function burst(household: Household, queue: string): void {
  for (let left = 1 + household.dice.below(5); left > 0; left--) household.launch(() => placeAnyhow(household, queue));
}

/** Always as large, because the database keeps the size of its largest backlog. */
export function flood(household: Household): void {
  for (const queue of ['flood', 'kept flood']) {
    for (let left = FLOOD_SIZE; left > 0; left--) household.launch(() => household.place(queue));
  }
}

/** A persistent queue that exists for two hours, so that names come and go in the settings and the database too. */
async function passingPersistentQueue(household: Household): Promise<void> {
  const queue = household.unique('kept parcel');
  await household.configure(queue, { persist: true });
  burst(household, queue);
  await household.later(7200, () => household.configure(queue, { persist: 'default' }));
}

async function holdForAWhile(household: Household): Promise<void> {
  const { home, dice } = household;
  const [hold, undo] = dice.pick([['queue_pause', 'queue_resume'], ['queue_close', 'queue_open']] as const);
  const queue = dice.pick([...EVERYDAY, 'guest*']);
  await home.runAction(hold, { queue });
  await household.later(dice.below(1200), () => home.runAction(undo, { queue }));
}

async function useGate(household: Household): Promise<void> {
  const { home, dice } = household;
  const topic = household.unique('gate');
  const command = (payload: string): Promise<unknown> => home.api('POST', '/control', { topic, payload, control: true });
  for (let stored = 0; stored < 4; stored++) await household.offer((payload) => home.api('POST', '/control', { topic, payload }));
  await household.later(dice.below(600), () => command(dice.pick(['trigger', 'peek', 'drop'])));
  await household.later(dice.below(600), () => command(dice.pick(['flush', 'reset', 'delete'])));
}

function takeTurns({ home, dice }: Household): Promise<unknown> {
  const args = { queue: dice.pick(['speech', 'kept chores']), seconds: 1 + dice.below(30) };
  return Promise.all([home.runAction('turn_wait', args), home.runCondition('turn_take', args), home.runAction('turn_wait', args)]);
}

/** Someone has the settings page and the widget open for a minute. */
async function watchPages(household: Household): Promise<void> {
  const { home, dice } = household;
  for (let looks = 0; looks < 6; looks++) {
    const name = encodeURIComponent(dice.pick([...EVERYDAY, household.unique('mistyped')]));
    for (const url of ['/overview', `/overview/queue?name=${name}`, '/history', '/settings']) await home.api('GET', url);
    await home.widgetApi('queues', 'GET', '/queues');
    await household.sleep(10);
  }
}

/** Sets the queues up, and gives what people and Flows do with them. */
export async function addMessages(household: Household): Promise<Habit[]> {
  const { home, dice } = household;
  for (const [queue, settings] of Object.entries(STANDING_QUEUES)) await household.configure(queue, settings);
  await home.api('PUT', '/settings/gates', { persist: true });

  const remove = (): Promise<unknown> => {
    return home.runAction(dice.pick(['message_drop', 'queue_dequeue_waiting', 'queue_clear']), { queue: dice.pick(EVERYDAY) });
  };
  return [
    [200, () => burst(household, dice.pick(EVERYDAY))],
    [150, () => burst(household, household.unique('guest'))],
    [10, () => passingPersistentQueue(household)],
    [10, () => holdForAWhile(household)],
    [20, remove],
    [15, () => useGate(household)],
    [30, () => takeTurns(household)],
    [10, () => watchPages(household)],
  ];
}
