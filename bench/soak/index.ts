import './plain-v8';
import { parseArgs } from 'node:util';

import { report } from './report';
import { soak, type SoakOptions } from './soak';

const USAGE = 'Usage: npm run soak -- [--days 30] [--seed 1]';
/** Two to warm up, one without a restart and one with. */
const LEAST_DAYS = 4;

function readOptions(): SoakOptions {
  const { values } = parseArgs({ options: { days: { type: 'string', default: '30' }, seed: { type: 'string', default: '1' } } });
  const read = (name: keyof SoakOptions, least: number): number => {
    const value = Number(values[name]);
    if (Number.isSafeInteger(value) && value >= least) return value;
    throw new Error(`--${name} must be a whole number from ${least}, not "${values[name]}"`);
  };
  return { days: read('days', LEAST_DAYS), seed: read('seed', 1) };
}

async function main(): Promise<number> {
  let options;
  try {
    options = readOptions();
  } catch (error) {
    console.error(`${error instanceof Error ? error.message : error}\n${USAGE}`);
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
