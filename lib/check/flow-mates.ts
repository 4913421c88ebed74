import { isSlip } from '../input/closest-name';
import type { Mistake } from './mistakes';
import { isCard, marks } from './roles';
import type { Group } from './use-index';
import type { Flow, Use } from './uses';

const runs = isCard('device_run');
/** The cards' saved arguments name no Flow, and so do not show which of them share one. */
const inKnownFlow = ({ flow }: Use): boolean => flow.enabled && flow.name !== '';

/** Finds the cards that are only wrong beside another card of the same Flow. */
export class FlowMates {
  private readonly runQueuesOf = new Map<Flow, Set<Group>>();

  constructor(private readonly groups: Group[]) {
    for (const group of groups) {
      for (const { flow } of group.uses.filter(runs)) {
        this.runQueuesOf.set(flow, (this.runQueuesOf.get(flow) ?? new Set<Group>()).add(group));
      }
    }
  }

  /** Of two names that are a slip apart, the one on fewer cards is taken for the slip, and else the later one. */
  runApart(group: Group): Mistake | null {
    const { queue } = group;
    if (!group.uses.every(runs)) return null;
    const isMeant = (other: Group): boolean => isSlip(queue, other.queue)
      && (other.uses.length - group.uses.length || this.groups.indexOf(group) - this.groups.indexOf(other)) > 0;
    const uses = group.uses.filter(inKnownFlow);
    const meant = uses.flatMap(({ flow }) => [...this.runQueuesOf.get(flow) ?? []]).find(isMeant);
    return meant ? { code: 'unknown_queue', queue, uses, closest: meant.queue, wording: 'run_apart' } : null;
  }

  behindOwnTurn({ queue, uses }: Group): Mistake | null {
    if (uses.some(marks)) return null;
    const resting = new Set(uses.filter((use) => use.isLongTurn && inKnownFlow(use)).map(({ flow }) => flow));
    const waiting = uses.filter(({ card, flow }) => card === 'message_announce' && resting.has(flow));
    return { code: 'never_marked', queue, uses: waiting, wording: 'behind_own_turn' };
  }
}
