import type { Verdict } from './findings';
import type { Footprint } from './footprint';
import type { SoakResult } from './soak';
import type { Writes } from './writes';

const number = (value: number): string => value.toLocaleString('en');
const kib = (bytes: number): string => `${number(Math.round(bytes / 1024))} KiB`;

function footprintRows(nights: Footprint[], lastSteadyDay: number): string[] {
  const row = (label: string, some: Footprint[]): string[] => {
    const highest = (figure: keyof Footprint): number => Math.max(...some.map((night) => night[figure]));
    const sizes = [highest('heapBytes'), highest('fileBytes'), highest('logBytes')].map(kib);
    return [label, ...sizes, number(highest('records')), `${number(highest('settingsBytes'))} B`];
  };
  return [
    ['Highest at night', 'Heap', 'Database', 'Its log', 'Records', 'Settings'],
    row('Day 2', nights.slice(1, 2)),
    row(`To day ${lastSteadyDay}, no restart`, nights.slice(2, lastSteadyDay)),
    row(`To day ${nights.length}, with restarts`, nights.slice(lastSteadyDay)),
  ].map(([label = '', ...cells]) => label.padEnd(26) + cells.map((cell) => cell.padStart(12)).join(''));
}

function writesADay(days: Writes[], to: keyof Writes): string {
  const counts = days.map((day) => day[to]);
  const mean = Math.round(counts.reduce((sum, count) => sum + count) / counts.length);
  return `${number(mean)} writes a day to the ${to}, and ${number(Math.max(...counts))} at most`;
}

function checkRows({ title, count, examples }: Verdict): string[] {
  return count === 0 ? [`ok      ${title}`] : [`FAILED  ${title} (${number(count)})`, ...examples.map((text) => `          ${text}`)];
}

export function report({ findings, nights, writes, totals, counts, lastSteadyDay }: SoakResult): string {
  const { accepted, handled, failed, dequeued, lost, carriedOver } = totals;
  return [
    `${counts.restarts} restarts, ${counts.restartsInRuns} of them with a valve or the pump on`,
    `${counts.clockJumps} wrong wall clocks, ${counts.outages} cloud outages, ${number(counts.rejectedTriggers)} rejected triggers`,
    `${number(accepted)} messages: ${number(handled)} handled, ${number(failed)} failed, ${number(dequeued)} dequeued, `
      + `${number(lost)} in memory at a restart`,
    `${number(carriedOver)} times a saved message was carried over a restart`,
    writesADay(writes, 'database'),
    writesADay(writes, 'settings'),
    '',
    ...footprintRows(nights, lastSteadyDay),
    '',
    ...findings.verdicts.flatMap(checkRows),
  ].join('\n');
}
