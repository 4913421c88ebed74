import type { Home } from '../home';
import { ReadmeBoard, startParticle } from '.';

const REPORT_SECONDS = 35;

/** Pairs a greenhouse board through a fake cloud. Its temperature goes through a queue to a Flow. */
export async function addParticleDemo(home: Home): Promise<void> {
  const board = new ReadmeBoard({
    name: 'Greenhouse',
    instances: [{ class: 'sensor', values: { measure_temperature: 21, onoff: 0 }, actions: { mist: 'Mist the plants' } }],
    settings: [{ n: 'Mist seconds', t: 1, v: 20 }, { n: 'Night light', t: 0, v: 0 }],
  });
  const [device] = await (await startParticle(home)).pair(board);
  await device?.setSettings({ event_queue: 'greenhouse' });
  await home.addFlow({
    name: 'Greenhouse log',
    advanced: true,
    trigger: { card: 'message_processing', args: { queue: 'greenhouse' } },
    actions: [
      { card: 'homey:log', args: { text: '[[source]] reports [[subject]] [[message]]' } },
      { card: 'message_mark_handled', args: { queue: '[[queue]]', id: '[[id]]' } },
    ],
  });

  let reports = 0;
  home.timers.setInterval(() => board.report('measure_temperature', 21 + (++reports % 6) / 2), REPORT_SECONDS * 1000);
}
