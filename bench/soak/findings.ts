const CHECKS = {
  ledger: 'Every accepted message is accounted for',
  flows: 'No Flow was switched off',
  rejections: 'No unhandled rejection',
  errors: 'No unexpected error',
  jams: 'No queue jammed',
  rules: 'Quiet hours, timed pauses, quotas and at_once held',
  leftOn: 'Nothing that a run switched on was left on',
  valves: 'No more valves were open than at_once allows',
  lamps: 'Each lamp ended as last asked, or was reported',
  timers: 'No timer or connection left over',
  devices: 'Each protocol, the lamps and the garden did their work every day',
  heap: 'The heap has not grown since day two',
  database: 'The database has not grown since day two',
};

const MAX_EXAMPLES = 5;

export type Check = keyof typeof CHECKS;

export interface Verdict {
  title: string;
  count: number;
  examples: string[];
}

/** What went wrong, by check. It keeps only a few examples, so that a fault does not also look like a leak. */
export class Findings {
  day = 0;
  readonly verdicts: Verdict[] = Object.values(CHECKS).map((title) => ({ title, count: 0, examples: [] }));

  add(check: Check, text: unknown): void {
    for (const verdict of this.verdicts.filter(({ title }) => title === CHECKS[check])) {
      if (++verdict.count <= MAX_EXAMPLES) verdict.examples.push(`day ${this.day}: ${String(text).split('\n', 2).join(' ')}`);
    }
  }

  get passed(): boolean {
    return this.verdicts.every(({ count }) => count === 0);
  }
}
