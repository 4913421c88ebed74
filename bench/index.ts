'use strict';

// Runs every measurement in a process of its own, and prints the tables of docs/performance.md.

const { execFileSync } = require('node:child_process');
const os = require('node:os');
const contenders = require('./contenders');
const { median } = require('./measure');

const ROUNDS = 5;
const DEPTHS = [10_000, 100_000];
const [OURS, ...PEERS] = Object.keys(contenders);

function run(script, ...args) {
  const flags = ['--expose-gc', '--no-warnings'];
  return JSON.parse(execFileSync(process.execPath, [...flags, require.resolve(`./${script}`), ...args.map(String)], { encoding: 'utf8' }));
}

/** Runs the cases in turns, so that a slow spell of the machine hits them alike, and gives each one's medians. */
function compare(script, cases) {
  const rounds = Array.from({ length: ROUNDS }, () => cases.map((args) => run(script, ...args)));
  return cases.map((_, index) => Object.fromEntries(
    Object.keys(rounds[0][index]).map((figure) => [figure, median(rounds.map((round) => round[index][figure]))]),
  ));
}

function table(header, rows) {
  const line = (cells) => `| ${cells.map((cell) => (typeof cell === 'number' ? cell.toLocaleString('en') : cell)).join(' | ')} |`;
  console.log([line(header), `|${'---|'.repeat(header.length)}`, ...rows.map(line), ''].join('\n'));
}

const times = (ratio) => `${ratio.toFixed(2)}×`;
const verdict = (isMet) => (isMet ? 'met' : '**missed**');

function throughput() {
  const rows = [];
  let bytes;
  for (const option of ['plain', 'time-limit']) {
    const names = option === 'plain' ? [OURS, ...PEERS] : [OURS, 'p-queue'];
    for (const depth of DEPTHS) {
      const results = compare('throughput', names.map((name) => [name, depth, option]));
      const [ours, pQueue, ...others] = results.map(({ perSecond }) => perSecond);
      bytes ??= results.map((result) => result.bytes);
      rows.push([
        `${depth.toLocaleString('en')} deep${option === 'plain' ? '' : ', time limit'}`,
        ours, pQueue, others[0] ?? '', others[1] ?? '',
        `${times(ours / pQueue)} ${verdict(ours >= 5 * pQueue)}`,
        others.length > 0 ? verdict(others.every((other) => ours > other)) : '',
      ]);
    }
  }
  table(['Messages a second', OURS, ...PEERS, '5× p-queue', 'Ahead of the other two'], rows);
  table(['Heap', OURS, ...PEERS, 'At most 300'], [['Bytes per waiting message', ...bytes, verdict(bytes[0] <= 300)]]);
}

function scaling(dimension, smallLabel, largeLabel) {
  const [figures] = compare('scaling', [[dimension]]);
  const operations = new Set(Object.keys(figures).map((key) => key.split(':')[0]));
  table(['Nanoseconds', smallLabel, largeLabel, 'At most 1.5×', 'Confined to a tenth'], [...operations].map((name) => {
    const [small, large, confined] = ['small', 'large', 'confined'].map((size) => figures[`${name}:${size}`]);
    return [name, small, large, `${times(large / small)} ${verdict(large <= 1.5 * small)}`, times(confined / small)];
  }));
}

function wholeApp() {
  const [disk] = compare('persistence', [[]]);
  const [app] = compare('footprint', [[]]);
  const yesNo = (value) => (value ? 'yes' : 'no');
  table(['The built app', 'Measured', 'Target', ''], [
    ['Persistent place and mark', `${disk.app} µs, bare SQLite ${disk.bare} µs: ${times(disk.app / disk.bare)}`, '1.5×', verdict(disk.app <= 1.5 * disk.bare)],
    [`Heap at start, ${app.drivers} drivers loaded`, `${app.atStart} MB`, '8 MB', verdict(app.atStart <= 8)],
    ["Particle's client or SQLite loaded at start", yesNo(app.loadsParticle || app.loadsSqlite), 'no', verdict(!app.loadsParticle && !app.loadsSqlite)],
    ['Heap at every limit at once', `${app.atLimits} MB`, '40 MB', verdict(app.atLimits <= 40)],
    ['`trigger()` is called before `place` returns', yesNo(app.triggersAtOnce), 'yes', verdict(app.triggersAtOnce)],
    ['Timers when idle', app.idleTimers, '0', verdict(app.idleTimers === 0)],
  ]);
}

console.log(`Node ${process.version} on ${os.availableParallelism()} cores of ${os.cpus()[0].model}, ${os.type()}\n`);
throughput();
scaling('depth', '1,000 deep', '10,000 deep');
scaling('queues', '100 queues', '1,000 queues');
wholeApp();
