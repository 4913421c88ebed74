import type { App } from '../homey/app';
import { closestName } from '../input/closest-name';
import { fold } from '../input/names';
import { queueNames } from '../input/queue-names';
import type { Option } from './pickers';

/** The queues that are like the typed text, and then that text itself as a new queue. */
export async function pickQueue({ homey, queues, check }: App, query: string): Promise<Option[]> {
  const typed = query.trim();
  const folded = fold(typed);
  const known = queueNames([...queues.list().map(({ name }) => name), ...await check.queueNames()]);
  const options = [...known]
    .filter(([key]) => key.includes(folded))
    .sort(([a], [b]) => a.indexOf(folded) - b.indexOf(folded) || a.localeCompare(b))
    .map(([, name]) => ({ name }));
  if (known.has(folded) || queueNames([typed]).size === 0) return options;

  // A slip of the finger should meet the right name before it becomes a new queue.
  const closest = options.length === 0 ? closestName(folded, [...known.values()]) : null;
  return [...closest?.alike ? [{ name: closest.name }] : options, { name: typed, description: homey.__('cards.new_queue') }];
}
