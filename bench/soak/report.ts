'use strict';

const number = (value) => value.toLocaleString('en');
const kib = (bytes) => `${number(Math.round(bytes / 1024))} KiB`;

function footprintRows(nights, lastSteadyDay) {
  const row = (label, some) => {
    const highest = (figure) => Math.max(...some.map((night) => night[figure]));
    const sizes = ['heapBytes', 'fileBytes', 'logBytes'].map((figure) => kib(highest(figure)));
    return [label, ...sizes, number(highest('records')), `${number(highest('settingsBytes'))} B`];
  };
  return [
    ['Highest at night', 'Heap', 'Database', 'Its log', 'Records', 'Settings'],
    row('Day 2', [nights[1]]),
    row(`To day ${lastSteadyDay}, no restart`, nights.slice(2, lastSteadyDay)),
    row(`To day ${nights.length}, with restarts`, nights.slice(lastSteadyDay)),
  ].map(([label, ...cells]) => label.padEnd(26) + cells.map((cell) => cell.padStart(12)).join(''));
}

function checkRows({ title, count, examples }) {
  return count === 0 ? [`ok      ${title}`] : [`FAILED  ${title} (${number(count)})`, ...examples.map((text) => `          ${text}`)];
}

function report({ findings, nights, totals, counts, lastSteadyDay }) {
  const { accepted, handled, failed, dequeued, lost, carriedOver } = totals;
  return [
    `${counts.restarts} restarts, ${counts.clockJumps} wrong wall clocks, ${counts.outages} cloud outages`,
    `${number(accepted)} messages: ${number(handled)} handled, ${number(failed)} failed, ${number(dequeued)} dequeued, `
      + `${number(lost)} in memory at a restart`,
    `${number(carriedOver)} times a persistent message was carried over a restart`,
    '',
    ...footprintRows(nights, lastSteadyDay),
    '',
    ...[...findings.checks.values()].flatMap(checkRows),
  ].join('\n');
}

module.exports = { report };
