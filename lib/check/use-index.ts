import { fold, isPattern, Pattern } from '../input/names';
import type { Use } from './uses';

/** The cards that have the same name or pattern typed in. */
export interface Group {
  queue: string;
  uses: Use[];
}

/** Tells which cards can concern a queue, without comparing every name to every other. */
export class UseIndex {
  readonly groups: Group[];
  private readonly byFoldedName = new Map<string, Group>();
  private readonly patterns: Array<[Pattern, Group]>;
  private readonly tagged: Use[] = [];

  /** The `otherQueues` get a group even if no card names them. */
  constructor(uses: Use[], otherQueues: string[]) {
    for (const use of uses) (use.queue === null ? this.tagged : this.groupFor(use.queue).uses).push(use);
    for (const queue of otherQueues) this.groupFor(queue);
    this.groups = [...this.byFoldedName.values()];
    this.patterns = this.groups.filter(({ queue }) => isPattern(queue)).map((group) => [new Pattern(group.queue), group]);
  }

  /** The cards whose name or pattern overlaps this one. */
  naming(target: string): Use[] {
    const folded = fold(target);
    if (isPattern(target)) {
      const pattern = new Pattern(target);
      return this.groups.flatMap(({ queue, uses }) => (pattern.overlaps(new Pattern(queue)) ? uses : []));
    }
    const matching = this.patterns.flatMap(([pattern, { uses }]) => (pattern.matches(folded) ? uses : []));
    return [...this.byFoldedName.get(folded)?.uses ?? [], ...matching];
  }

  /** Those, and the cards whose name holds a tag. */
  reaching(target: string): Use[] {
    return [...this.naming(target), ...this.tagged];
  }

  private groupFor(queue: string): Group {
    const group = this.byFoldedName.get(fold(queue)) ?? { queue, uses: [] };
    this.byFoldedName.set(fold(queue), group);
    return group;
  }
}
