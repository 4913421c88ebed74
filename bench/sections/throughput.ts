// One queue lives through all rounds, as in an app. No collection is forced between them:
// V8 would throw its compiled code away, and each round would measure a cold start.

import assert from 'node:assert/strict';
import { type ContenderName, CONTENDERS, type Rules } from '../contenders';
import { compareApart, heapUsed, median, shortText } from '../measure';
import { table } from '../table';

const DEPTHS = [10_000, 100_000];
const WARM_UP_MS = 1000;
const MEASURE_MS = 3000;

const EVERYONE: ContenderName[] = ['Flow Queues', 'p-queue', 'fastq', 'queue-gate'];
const RACES: Array<{ label: string; rules: Rules; names: ContenderName[] }> = [
  { label: '', rules: { hasTimeLimit: false, atOnce: 1 }, names: EVERYONE },
  { label: ', time limit', rules: { hasTimeLimit: true, atOnce: 1 }, names: EVERYONE.slice(0, 2) },
  { label: ', 10 at once', rules: { hasTimeLimit: false, atOnce: 10 }, names: EVERYONE.slice(0, 3) },
];

export async function measure(name: ContenderName, depth: number, rules: Rules): Promise<{ perSecond: number; bytes: number }> {
  const texts = Array.from({ length: depth }, (_, index) => shortText(index));
  let done = 0;
  async function work(text: string): Promise<void> {
    if (text === texts[done]) done++;
  }
  const queue = await CONTENDERS[name](work, rules);

  queue.hold();
  const before = heapUsed();
  for (let index = 0; index < depth; index++) queue.place(shortText(index));
  const bytes = Math.round((heapUsed() - before) / depth);
  await queue.run();

  /** The median milliseconds of the rounds that start within `ms`. */
  async function repeatFor(ms: number): Promise<number> {
    const times = [];
    for (const end = performance.now() + ms; performance.now() < end;) {
      done = 0;
      queue.hold();
      const start = performance.now();
      for (const text of texts) queue.place(text);
      await queue.run();
      times.push(performance.now() - start);
      assert.equal(done, depth, 'Not every message came, in order');
    }
    return median(times);
  }

  await repeatFor(WARM_UP_MS);
  return { perSecond: Math.round((depth / await repeatFor(MEASURE_MS)) * 1000), bytes };
}

export function print(): void {
  const results = RACES.flatMap(({ label, rules, names }) => DEPTHS.map((depth) => ({
    label: `${depth.toLocaleString('en')} deep${label}`,
    figures: compareApart(__filename, measure, names.map((name): Parameters<typeof measure> => [name, depth, rules])),
  })));
  table(['Messages a second', ...EVERYONE], results.map(({ label, figures }) => [label, ...EVERYONE.map((_, at) => figures[at]?.perSecond)]));
  table(['Heap', ...EVERYONE], results.slice(0, 1).map(({ figures }) => ['Bytes per waiting message', ...figures.map(({ bytes }) => bytes)]));
}
