// How late light queues are beside a flood, and how much of the trigger budget the flood gets. Time is simulated.

import sinon from 'sinon';
import { DEFAULT_BUDGET } from '../../lib/cards/triggers/budget';
import { Home } from '../../sandbox';
import { table } from '../table';

const MINUTES = 10;
const FLOOD = 1000;

interface Scene {
  title: string;
  floodNames: number;
  /** So many light queues get a message together, every so many milliseconds. */
  lights: number;
  everyMs: number;
  /** After the flood was placed. */
  firstMs: number;
}

// Uneven periods, so that the light messages meet the flood in every phase.
const SCENES: Scene[] = [
  { title: 'One queue, alone', floodNames: 1, lights: 0, everyMs: 60_000, firstMs: 0 },
  { title: 'One queue, and 15 single messages a minute', floodNames: 1, lights: 1, everyMs: 4013, firstMs: 0 },
  { title: 'One queue, and 15 a minute in threes', floodNames: 1, lights: 3, everyMs: 12_037, firstMs: 0 },
  { title: '200 queues, and a doorbell from 2 s later', floodNames: 200, lights: 1, everyMs: 20_011, firstMs: 2000 },
];

async function play({ title, floodNames, lights, everyMs, firstMs }: Scene): Promise<Array<string | number>> {
  const clock = sinon.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval', 'Date', 'performance'] });
  const home = await Home.start({ triggerDelay: { ms: 200, seed: 1 } });
  try {
    const starts = await home.record('message_processing', { queue: '*' });
    for (const card of ['queue_busy', 'message_handled', 'queue_idle']) await home.record(card, { queue: '*' });
    const place = (queue: string): Promise<unknown> => home.runAction('message_place_timed', { queue, message: 'x', seconds: 0 });

    for (let index = 0; index < FLOOD; index++) await place(`flood ${index % floodNames}`);
    for (let at = firstMs; at < MINUTES * 60_000; at += everyMs) {
      await clock.tickAsync(at - clock.now);
      for (let index = 0; index < lights; index++) await place(`light ${index}`);
    }
    await clock.tickAsync(MINUTES * 60_000 - clock.now);
    if (home.flows.switchedOff.length > 0) throw new Error('Homey switched a Flow off');

    const flood = starts.filter(({ tags }) => String(tags.queue).startsWith('flood')).map(({ at }) => at);
    const waits = starts.filter(({ tags }) => String(tags.queue).startsWith('light')).map(({ tags }) => Number(tags.waited) * 1000);
    const silences = flood.map((at, index) => at - (flood[index - 1] ?? 0));
    const share = `${Math.round((100 * flood.length) / MINUTES / DEFAULT_BUDGET.per_minute)}%`;
    return [title, lights > 0 ? Math.max(...waits) : '', flood.length / MINUTES, share, Math.max(...silences)];
  } finally {
    await home.stop();
    clock.restore();
  }
}

export async function print(): Promise<void> {
  const rows = [];
  for (const scene of SCENES) rows.push(await play(scene));
  table(['Flood', 'Latest light start, ms', 'Flood starts a minute', 'Share of the budget', 'Longest silence, ms'], rows);
}
