'use strict';

const CHECKS = {
  ledger: 'Every accepted message is accounted for',
  flows: 'No Flow was switched off',
  rejections: 'No unhandled rejection',
  errors: 'No unexpected error',
  jams: 'No queue jammed',
  timers: 'No timer or connection left over',
  devices: 'Each protocol carried events and commands every day',
  heap: 'The heap has not grown since day two',
  database: 'The database has not grown since day two',
};

const MAX_EXAMPLES = 5;

/** What went wrong, by check. It keeps only a few examples, so that a fault does not also look like a leak. */
class Findings {
  constructor() {
    this.day = 0;
    this.checks = new Map(Object.entries(CHECKS).map(([id, title]) => [id, { title, count: 0, examples: [] }]));
  }

  add(id, text) {
    const check = this.checks.get(id);
    if (++check.count <= MAX_EXAMPLES) check.examples.push(`day ${this.day}: ${String(text).split('\n', 2).join(' ')}`);
  }

  get passed() {
    return [...this.checks.values()].every(({ count }) => count === 0);
  }
}

module.exports = { Findings };
