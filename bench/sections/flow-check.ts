// What it costs to check a home of 1,000 Flows, in which one placing Flow in ten has a mistyped name.

import { once } from 'node:events';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { Home } from '../../sandbox';
import { appIn } from '../app-in';
import { heapUsed, measureApart } from '../measure';
import { megabytes, table } from '../table';

const QUEUES = 500;
const OTHER_CARDS = 6;

const nameOf = (index: number): string => `Announcements in room ${index}`;
const otherCard = (index: number): object => ({ id: `homey:device:${index}:notify`, args: { text: 'Some words. '.repeat(15) } });

/** For each queue, a standard Flow that places in it and an Advanced Flow that handles its messages. */
function flowLists(owner: string): Record<string, object[]> {
  const indexes = Array.from({ length: QUEUES }, (_, index) => index);
  const others = indexes.slice(0, OTHER_CARDS);
  const own = (id: string, queue: string): object => ({ id: `${owner}:${id}`, args: { queue, message: 'Hello' } });
  return {
    flow: indexes.map((index) => ({
      name: `Something happens in room ${index}`,
      trigger: otherCard(index),
      conditions: [own('queue_is_paused', nameOf(index))],
      actions: [own('message_place', index % 10 === 0 ? `${nameOf(index)}x` : nameOf(index)), ...others.map(otherCard)],
    })),
    advancedflow: indexes.map((index) => ({
      name: `Speak in room ${index}`,
      cards: Object.fromEntries([
        ['start', { ...own('message_processing', nameOf(index)), type: 'trigger', outputSuccess: ['0'] }],
        ...others.map((key) => [key, { ...otherCard(key), type: 'action', outputSuccess: [`${key + 1}`] }]),
        [OTHER_CARDS, { ...own('message_mark_handled', '[[trigger::start::queue]]'), type: 'action' }],
      ]),
    })),
  };
}

/** The sandbox would make its JSON in this process, and that time is not the app's. This server has its answers ready. */
async function serveFlows(home: Home): Promise<void> {
  const bodies = new Map(Object.entries(flowLists(`homey:app:${home.manifest.id}`))
    .map(([list, flows]) => [`/api/manager/flow/${list}`, Buffer.from(JSON.stringify({ ...flows }))]));
  const server = http.createServer(({ url = '' }, response) => response.end(bodies.get(url))).listen(0, '127.0.0.1');
  await once(server, 'listening');
  home.homey.api.getLocalUrl = async () => `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  home.onStop(() => server.close());
}

export async function measure(): Promise<{ longestBlockMs: number; kept: number }> {
  const home = await Home.start();
  await serveFlows(home);
  const { check, webApi } = appIn(home);
  // The client is there for the device cards too, so its code is not counted.
  await webApi.eachOf('/flow/flow', () => {});

  const before = heapUsed();
  const delays = monitorEventLoopDelay({ resolution: 1 });
  delays.enable();
  const found = (await check.findings()).findings.length;
  await new Promise((resolve) => setTimeout(resolve, 5));
  delays.disable();
  const kept = heapUsed() - before;
  if (found !== QUEUES / 10) throw new Error(`The check found ${found} mistakes`);
  await home.stop();
  return { longestBlockMs: Math.round(delays.max / 1e6), kept };
}

export function print(): void {
  const { longestBlockMs, kept } = measureApart(__filename, measure, []);
  table(['Checking 1,000 Flows', 'Measured'], [['Longest block', `${longestBlockMs} ms`], ['Heap kept, with its code', megabytes(kept)]]);
}
