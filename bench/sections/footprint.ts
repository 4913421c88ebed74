// What the built app costs in the sandbox. The heap figures include the sandbox's own objects for one home.

import { Session } from 'node:inspector';
import type { App } from '../../lib/homey/app';
import { Home } from '../../sandbox';
import { noCloudUrl } from '../../sandbox/particle/no-cloud';
import { appIn } from '../app-in';
import { heapUsed, measureApart } from '../measure';
import { megabytes, table } from '../table';

const TRIGGERS = ['message_handled', 'message_failed', 'message_dequeued', 'queue_busy', 'queue_idle'];
const DRIVER_LIBRARY = /node_modules\/(particle-api-js|zigbee-clusters|homey-z\w+driver)\//;

interface Footprint {
  atStart: number;
  atLimits: number;
  loadsLibrary: boolean;
  idleTimers: number;
  triggersAtOnce: boolean;
}

/** Outside Latin-1, a character takes two bytes. The buffer makes it one flat string, as text from Homey is. */
const wide = (label: string | number, length: number): string => Buffer.from(String(label).padEnd(length, 'ж')).toString();

function loadedScripts(): string[] {
  const urls: string[] = [];
  const session = new Session();
  session.connect();
  session.on('Debugger.scriptParsed', ({ params }) => urls.push(params.url));
  session.post('Debugger.enable');
  session.disconnect();
  return urls;
}

function fillBacklogAndHistory({ queues, triggers }: App): void {
  for (let index = 0; index < 1000 || triggers.usage().dropped === 0; index++) {
    const name = wide(`gone ${index % 1000}`, 100);
    queues.place(name, wide(index, 8000), { delay: 1 });
    queues.clear(name);
  }
}

/** Full of everything: queues, patterns, messages with a key and a deadline, text, backlog, history and counters. */
async function fillToEveryLimit(home: Home): Promise<void> {
  const app = appIn(home);
  const { queues } = app;
  const { limits } = queues;
  for (const card of TRIGGERS) await home.record(card, { queue: '*' });
  await app.triggers.listeners();
  fillBacklogAndHistory(app);

  const names = Array.from({ length: limits.queues }, (_, index) => wide(`queue ${index} `, 100));
  const size = limits.characters / limits.messages / 2;
  queues.batch(() => {
    for (const name of names) {
      for (const hold of ['pause', 'close'] as const) queues[hold](`*${name.slice(0, -1)}`.replace('queue', 'other'));
      queues.configure(name, { persist: true, expiry: '30 days', gap: 1 });
    }
    for (let index = 0; index < limits.messages; index++) {
      queues.place(names[index % names.length], wide(index, size), { key: wide(index, size) });
    }
  });
  const { messages, characters } = queues.usage;
  if (messages !== limits.messages || characters !== limits.characters) throw new Error('The app is not full');
}

/** Whether `trigger()` is called before `place` returns, which leaves no room for a timer or a poll. */
async function triggersWithinPlace(home: Home): Promise<boolean> {
  await home.record('message_processing', { queue: 'doorbell' });
  let isTriggered = false;
  home.events.on('trigger', () => {
    isTriggered = true;
  });
  appIn(home).queues.place('doorbell', 'ring', { seconds: 0 });
  return isTriggered;
}

export async function measure(): Promise<Footprint> {
  // The sandbox's dead end for the Particle cloud is a server, which is no part of the app.
  const env = { PARTICLE_URL: await noCloudUrl() };
  const before = heapUsed();
  const home = await Home.start({ env });
  const atStart = heapUsed() - before;
  const timersAtStart = home.timerCount;
  const triggersAtOnce = await triggersWithinPlace(home);
  await new Promise(setImmediate);
  const idleTimers = timersAtStart + home.timerCount;
  const loadsSqlite = Reflect.get(process, 'moduleLoadList').some((name: string) => /sqlite/i.test(name));

  await fillToEveryLimit(home);
  await new Promise(setImmediate);
  const atLimits = heapUsed() - before;

  const loadsLibrary = loadsSqlite || loadedScripts().some((url) => DRIVER_LIBRARY.test(url));
  await home.stop();
  return { atStart, atLimits, loadsLibrary, idleTimers, triggersAtOnce };
}

export function print(): void {
  const app = measureApart(__filename, measure, []);
  table(['The built app', 'Measured'], [
    ['Heap at start', megabytes(app.atStart)],
    ['SQLite or a driver library loaded at start', app.loadsLibrary],
    ['Heap at every limit at once', megabytes(app.atLimits)],
    ['`trigger()` is called before `place` returns', app.triggersAtOnce],
    ['Timers when idle', app.idleTimers],
  ]);
}
