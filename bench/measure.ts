import { execFileSync } from 'node:child_process';
import v8 from 'node:v8';

type Measurement<Args extends unknown[], Figures> = (...args: Args) => Figures | Promise<Figures>;

interface Options {
  /** For Node, besides `--expose-gc`. */
  flags?: string[];
  rounds?: number;
}

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 5);

export function median(values: number[]): number {
  return [...values].sort((a, b) => a - b)[Math.floor(values.length / 2)] ?? NaN;
}

/** Needs `node --expose-gc`. */
export function collectGarbage(): void {
  if (!global.gc) throw new Error('Measuring the heap needs --expose-gc');
  global.gc();
}

export function heapUsed(): number {
  for (let passes = 0; passes < 3; passes++) collectGarbage();
  return v8.getHeapStatistics().used_heap_size;
}

export const shortText = (index: number): string => `job ${index}`;

/** The median of each figure. One that is no number has to be the same in every round. */
function medians<Figures extends object>(rounds: Figures[]): Figures {
  return Object.fromEntries(Object.keys(rounds[0] ?? {}).map((name) => {
    const values: unknown[] = rounds.map((figures) => Reflect.get(figures, name));
    if (values.every((value) => typeof value === 'number')) return [name, median(values)];
    if (new Set(values.map((value) => JSON.stringify(value))).size > 1) throw new Error(`${name} differs between rounds`);
    return [name, values[0]];
  })) as Figures;
}

/**
 * Calls `measure`, which `file` exports, in a new process for each case and round, and gives each case's medians.
 * The cases take turns, so that a slow spell of the machine hits them alike. Arguments and figures travel as JSON.
 */
export function compareApart<Args extends unknown[], Figures extends object>(
  file: string,
  measure: Measurement<Args, Figures>,
  cases: Args[],
  { flags = [], rounds = ROUNDS }: Options = {},
): Figures[] {
  const command = ['--expose-gc', '--no-warnings', ...flags, require.resolve('./child'), file, measure.name];
  const run = (args: Args): Figures => JSON.parse(execFileSync(process.execPath, [...command, JSON.stringify(args)], { encoding: 'utf8' }));
  const results = cases.map((args) => ({ args, rounds: new Array<Figures>() }));
  for (let round = 0; round < rounds; round++) {
    for (const result of results) result.rounds.push(run(result.args));
  }
  return results.map((result) => medians(result.rounds));
}

/** `compareApart` for a single case. */
export function measureApart<Args extends unknown[], Figures extends object>(
  file: string,
  measure: Measurement<Args, Figures>,
  args: Args,
  options?: Options,
): Figures {
  return compareApart(file, measure, [args], options)[0] as Figures;
}
