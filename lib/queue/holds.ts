import { QueueError } from '../input/errors';
import type { Pattern } from '../input/names';

/** The two switches of a queue: paused starts nothing, closed accepts nothing. */
export type Hold = 'paused' | 'closed';

/** How a switch was turned on, if it is. Only a hold by name applies to device commands. */
export type HeldBy = 'name' | 'pattern' | null;

export interface HoldRule {
  readonly pattern: Pattern;
  readonly held: boolean;
}

/** The pattern commands for one switch, oldest first. They are kept because they also cover queues created later. */
export class HoldRules {
  rules: readonly HoldRule[] = [];

  constructor(private readonly max: number) {}

  add(pattern: Pattern, held: boolean): void {
    const rules = [...this.rules.filter((rule) => !pattern.covers(rule.pattern)), { pattern, held }];
    // Lifting a hold only matters after a rule that sets one.
    while (rules[0]?.held === false) rules.shift();
    if (rules.length > this.max) throw new QueueError('too_many_patterns', { max: this.max });
    this.rules = rules;
  }

  /** The latest rule that matches wins. */
  covers(foldedName: string): boolean {
    return this.rules.findLast((rule) => rule.pattern.matches(foldedName))?.held ?? false;
  }
}
