// Peak resident memory, which is what Homey stops an app for. Each figure has a process of its own, with the small heap of
// the oldest model. The bare process is the sandbox with an app that does nothing, as Homey's own runtime is always there too.

import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { Home, settle } from '../../sandbox';
import { appIn } from '../app-in';
import { measureApart } from '../measure';
import { megabytes, table } from '../table';

const FLAGS = ['--max-old-space-size=64', '--max-semi-space-size=1'];

interface Peak {
  bytes: number;
}

/** On Linux `maxRSS` starts at that of the parent process. */
function peakSoFar(): Peak {
  const status = fs.existsSync('/proc/self/status') ? fs.readFileSync('/proc/self/status', 'utf8') : '';
  return { bytes: Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS) * 1024 };
}

async function peakOf(home: Home): Promise<Peak> {
  await settle();
  const peak = peakSoFar();
  if (home.errors.length > 0) throw new Error(home.errors.join('\n'));
  await home.stop();
  return peak;
}

export async function bare(appDir: string): Promise<Peak> {
  fs.writeFileSync(path.join(appDir, 'app.json'), JSON.stringify({ id: 'bare', sdk: 3 }));
  fs.writeFileSync(path.join(appDir, 'app.js'), "module.exports = class extends require('homey').App {};");
  return peakOf(await Home.start({ appDir }));
}

export async function start(): Promise<Peak> {
  return peakOf(await Home.start());
}

/** One message at a time, in two-byte text. The buffer makes each a flat string, as text from Homey is. */
export async function fill(dataDir: string): Promise<Peak> {
  fs.rmSync(dataDir, { recursive: true, force: true });
  const home = await Home.start({ dataDir });
  const { queues } = appIn(home);
  const { limits } = queues;
  const names = Array.from({ length: limits.queues }, (_, index) => `queue ${index}`);
  queues.batch(() => names.forEach((name) => queues.configure(name, { persist: true })));
  for (let index = 0; index < limits.messages; index++) {
    queues.place(names[index % names.length], Buffer.from(`${index}`.padEnd(limits.characters / limits.messages, 'ж')).toString());
    if (index % 100 === 0) await settle();
  }
  if (queues.usage.characters !== limits.characters) throw new Error('The app is not full');
  return peakOf(home);
}

export async function restartAndClear(filledDir: string, withFlow: boolean): Promise<Peak> {
  const dataDir = fs.mkdtempSync(`${filledDir}-`);
  fs.cpSync(filledDir, dataDir, { recursive: true });
  const home = await Home.start({ dataDir });
  const { queues, triggers } = appIn(home);
  if (queues.usage.messages !== queues.limits.messages) throw new Error('Not all messages are back');
  if (withFlow) await home.addFlow({ trigger: { card: 'message_dequeued', args: { queue: '*' } }, actions: [() => {}] });
  // As at any clear that comes a minute or more after the last trigger: the Flows are being reread.
  const reading = triggers.listeners({ fresh: true });
  queues.clear('*');
  await reading;
  if (queues.usage.messages > 0) throw new Error('Not all messages are gone');
  return peakOf(home);
}

export function print(): void {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'flow-queues-memory-'));
  const filled = path.join(folder, 'filled');
  try {
    const peak = <Args extends unknown[]>(measure: (...args: Args) => Promise<Peak>, ...args: Args): number => {
      return measureApart(__filename, measure, args, { flags: FLAGS }).bytes;
    };
    const base = peak(bare, folder);
    table(['Peak resident memory above a bare process', 'Measured'], [
      ['At the start, no device paired', megabytes(peak(start) - base)],
      ['20,000 persistent messages in 1,000 queues, at the limit on text', megabytes(peak(fill, filled) - base)],
      ['The same through a restart and a clear of `*`', megabytes(peak(restartAndClear, filled, false) - base)],
      ['That clear, with a Flow on every dequeued message', megabytes(peak(restartAndClear, filled, true) - base)],
      ['The bare process itself', megabytes(base)],
    ]);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}
