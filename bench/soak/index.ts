'use strict';

const { parseArgs } = require('node:util');
const v8 = require('node:v8');

// What V8 keeps about the code that it optimises grows for weeks, by about 50 KiB a day here, and would drown a small leak.
v8.setFlagsFromString('--no-opt --no-maglev --no-flush-bytecode --no-lazy-feedback-allocation');

const { report } = require('./report');
const { soak } = require('./soak');

const USAGE = 'Usage: node --expose-gc bench/soak [--days 30] [--seed 1]';
/** Two to warm up, one without a restart and one with. */
const LEAST_DAYS = 4;

function readOptions() {
  const { values } = parseArgs({ options: { days: { type: 'string', default: '30' }, seed: { type: 'string', default: '1' } } });
  const read = (name, least) => {
    const value = Number(values[name]);
    if (Number.isSafeInteger(value) && value >= least) return value;
    throw new Error(`--${name} must be a whole number from ${least}, not "${values[name]}"`);
  };
  if (!global.gc) throw new Error('Measuring the heap needs --expose-gc');
  return { days: read('days', LEAST_DAYS), seed: read('seed', 1) };
}

async function main() {
  let options;
  try {
    options = readOptions();
  } catch (error) {
    console.error(`${error.message}\n${USAGE}`);
    return 2;
  }
  console.log(`Soak of ${options.days} days, seed ${options.seed}`);
  const result = await soak(options);
  console.log(report(result));
  return result.findings.passed ? 0 : 1;
}

// Also a run that never comes to its end has failed.
process.exitCode = 1;
main().then((code) => {
  process.exitCode = code;
}, console.error);
