// How long a zone takes on a simulated clock, and what the pickers cost in a large home.

import sinon, { type SinonFakeTimers } from 'sinon';
import { Home, settle } from '../../sandbox';
import { compareApart, heapUsed, median } from '../measure';
import { megabytes, table, times } from '../table';

const LAMPS = 25;
const LAMP_SECONDS = 0.25;
const HOMES = [5, 500];
const ZONES = 40;

async function inHome<Result>(work: (home: Home, clock: SinonFakeTimers) => Promise<Result>): Promise<Result> {
  const clock = sinon.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval', 'Date', 'performance'] });
  const home = await Home.start();
  try {
    return await work(home, clock);
  } finally {
    await home.stop();
    clock.restore();
  }
}

async function passUntil(clock: SinonFakeTimers, isDone: () => boolean): Promise<void> {
  for (await settle(); !isDone(); await settle()) {
    if (clock.countTimers() === 0) throw new Error('Nothing more will happen');
    clock.next();
  }
}

async function finish(clock: SinonFakeTimers, work: Promise<unknown>): Promise<void> {
  let isDone = false;
  await Promise.all([passUntil(clock, () => isDone), work.finally(() => {
    isDone = true;
  })]);
}

/** From the card until every lamp that works is off. A dead one is first in line, and never answers. */
function zoneSeconds(hasDeadLamp: boolean): Promise<number> {
  return inHome(async (home, clock) => {
    const lamp = { class: 'light', capabilities: { onoff: true }, latency: LAMP_SECONDS };
    const lamps = await Promise.all(Array.from({ length: LAMPS }, (_, index) => home.addVirtualDevice({ ...lamp, name: `Lamp ${index}` })));
    if (hasDeadLamp) (await home.addVirtualDevice({ ...lamp, name: 'Dead' })).fault = 'no-answer';
    const target = { name: 'Lights in Home', zone: home.zones.find('Home').id, kind: 'lights' };
    await finish(clock, home.runAction('device_switch', { target, state: 'off' }));
    await passUntil(clock, () => lamps.every(({ actual }) => actual.onoff === false));
    return clock.now / 1000;
  });
}

export function measurePicker(devices: number): Promise<{ firstMs: number; nextMs: number; open: number; closed: number }> {
  return inHome(async (home, clock) => {
    for (let index = 0; index < ZONES; index++) await home.addZone({ name: `Room ${index}` });
    for (let index = 0; index < devices; index++) {
      const capabilities = { onoff: true, dim: 1, light_temperature: 0.5, measure_power: 4 };
      await home.addVirtualDevice({ name: `Lamp ${index}`, class: 'light', zone: `Room ${index % ZONES}`, capabilities });
    }
    const type = async (query: string): Promise<number> => {
      const start = process.hrtime.bigint();
      await finish(clock, home.autocomplete('device_switch', 'target', query));
      return Math.round(Number(process.hrtime.bigint() - start) / 1e6);
    };

    const before = heapUsed();
    const firstMs = await type('');
    const next = [];
    for (const query of ['l', 'la', 'lam', 'lamp', 'lamp 4']) next.push(await type(query));
    const open = heapUsed() - before;
    await passUntil(clock, () => clock.countTimers() === 0);
    return { firstMs, nextMs: median(next), open, closed: heapUsed() - before };
  });
}

export async function print(): Promise<void> {
  const sum = LAMPS * LAMP_SECONDS;
  const [healthy, withDead] = [await zoneSeconds(false), await zoneSeconds(true)];
  table([`${LAMPS} lamps of ${LAMP_SECONDS} s`, 'Simulated seconds', 'Of the sum'], [
    ['All answer', healthy, times(healthy / sum)],
    ['Behind a lamp that never answers', withDead, times(withDead / sum)],
  ]);

  const homes = compareApart(__filename, measurePicker, HOMES.map((devices): [number] => [devices]));
  table(["The picker, with the sandbox's share", ...HOMES.map((devices) => `${devices} devices`)], [
    ['First answer, without the spacing of requests', ...homes.map(({ firstMs }) => `${firstMs} ms`)],
    ['Each next letter', ...homes.map(({ nextMs }) => `${nextMs} ms`)],
    ['Heap while it is open', ...homes.map(({ open }) => megabytes(open))],
    ['Heap once it is closed, with the code that it loaded', ...homes.map(({ closed }) => megabytes(closed))],
  ]);
}
