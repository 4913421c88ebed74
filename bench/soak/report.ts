import type { Verdict } from './findings';
import type { Footprint } from './footprint';
import type { SoakResult } from './soak';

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

function checkRows({ title, count, examples }: Verdict): string[] {
  return count === 0 ? [`ok      ${title}`] : [`FAILED  ${title} (${number(count)})`, ...examples.map((text) => `          ${text}`)];
}

export function report({ findings, nights, totals, counts, lastSteadyDay }: SoakResult): string {
  const { accepted, handled, failed, dequeued, lost, carriedOver } = totals;
  return [
    `${counts.restarts} restarts, ${counts.clockJumps} wrong wall clocks, ${counts.outages} cloud outages`,
    `${number(accepted)} messages: ${number(handled)} handled, ${number(failed)} failed, ${number(dequeued)} dequeued, `
      + `${number(lost)} in memory at a restart`,
    `${number(carriedOver)} times a persistent message was carried over a restart`,
    '',
    ...footprintRows(nights, lastSteadyDay),
    '',
    ...findings.verdicts.flatMap(checkRows),
  ].join('\n');
}
