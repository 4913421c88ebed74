import { SPEAKING_TRIGGERS } from '../cards/announce';
import { closestName } from '../input/closest-name';
import { fold, isPattern } from '../input/names';
import type { EventSource } from './device-queues';
import { FlowMates } from './flow-mates';
import { isCard, listens, marks, placesMessage, placesTask, polls, roleOf, type Test } from './roles';
import type { Group, UseIndex } from './use-index';
import type { Picked, Use } from './uses';

export type Code =
  'no_listener' | 'never_marked' | 'marks_at_once' | 'unknown_queue' | 'never_resumed' | 'flow_off' | 'device_gone';

/** What is wrong by the Flows alone. The queue's settings may yet make it right. */
export interface Mistake {
  code: Code;
  queue: string;
  /** The cards at fault. */
  uses: Use[];
  closest?: string;
  /** Picks another text than the code's own. */
  wording?: 'never_opened' | 'no_listener_but' | 'run_apart' | 'turn_ends_at_once' | 'events_never_marked' | 'behind_own_turn';
  picked?: Picked;
  /** The device whose events it is about. */
  device?: string;
  /** No Flow places in the queue, so it matters only while a script or a device does. */
  onlyInUse?: boolean;
}

/** What the rules know besides the cards that they judge. */
export interface Home {
  index: UseIndex;
  gone: ReadonlySet<string>;
  /** The queues that this app's own devices are set to use. */
  deviceQueues: string[];
  eventSources: EventSource[];
}

const isOn: Test = ({ flow }) => flow.enabled;
const turnsOn = (...settings: string[]): Test => (use) => settings.includes(use.turnsOn ?? '');
const speaks = isCard(...SPEAKING_TRIGGERS);
const ends = isCard('message_retry', 'message_retry_delayed', 'queue_clear');
const looks = isCard('queue_is_idle', 'queue_has_key', 'queue_has_more_than', 'queue_status');
const resumes = isCard('queue_resume', 'queue_release', 'queue_release_all', 'message_peek');

/** Finds the mistakes in the cards that name one queue. Only Flows that are switched on can be at fault, or put things right. */
export class Mistakes {
  private readonly listenedTo: string[];
  private readonly used: string[];
  private readonly mates: FlowMates;

  constructor(private readonly home: Home) {
    const namedBy = (test: Test): string[] => home.index.groups
      .filter(({ queue, uses }) => queue !== '*' && uses.some(test)).map(({ queue }) => queue);
    this.listenedTo = namedBy((use) => speaks(use) && isOn(use));
    this.used = [...namedBy((use) => roleOf(use) !== 'steers'), ...home.deviceQueues];
    this.mates = new FlowMates(home.index.groups);
  }

  in(group: Group): Mistake[] {
    const { queue, uses } = group;
    const own = { queue, uses: uses.filter(isOn) };
    const others = this.home.index.reaching(queue);
    const on = others.filter(isOn);
    const unknown = this.unknownQueue(own, others);
    // With a wrong name, or without a listener, the rest would only be that same mistake again.
    if (unknown) return [unknown];
    return [
      this.unheard(own, others) ?? this.neverMarked(own, on),
      this.switchedOff(queue, others),
      ...this.marksAtOnce(own, on),
      this.mates.runApart(group),
      this.mates.behindOwnTurn(own),
      this.neverUndone(own, 'queue_pause', on.some(resumes)),
      this.neverUndone(own, 'queue_close', on.some(isCard('queue_open'))),
      ...this.devicesGone(own),
    ].filter((mistake): mistake is Mistake => mistake !== null && mistake.uses.length > 0);
  }

  private unknownQueue({ queue, uses }: Group, others: Use[]): Mistake | null {
    // A Flow that listens to every queue does not show that this one exists.
    const isUsed = others.some((use) => roleOf(use) !== 'steers' && use.queue !== '*');
    if (uses.length === 0 || isUsed || isPattern(queue)) return null;
    const closest = closestName(fold(queue), this.used);
    if (!closest?.alike || fold(closest.name) === fold(queue)) return null;
    return { code: 'unknown_queue', queue, uses, closest: closest.name };
  }

  private unheard({ queue, uses }: Group, others: Use[]): Mistake | null {
    const on = others.filter(isOn);
    // A timed message can be there just to keep the queue busy, for a condition to see or for a turn to wait behind.
    const isNoticed = on.some((use) => looks(use) || placesTask(use));
    const hears = (placing: Use): Test => (placing.card === 'message_announce' ? speaks : listens);
    const unheard = uses.filter(placesMessage).filter((use) => {
      return !on.some(hears(use)) && !(isNoticed && use.isTimed && use.card !== 'message_announce');
    });
    if (!unheard[0] || on.some(polls) || isPattern(queue)) return null;

    const off = others.filter(hears(unheard[0]));
    if (off.length > 0) return { code: 'flow_off', queue, uses: off };
    const closest = closestName(fold(queue), this.listenedTo)?.name;
    return { code: 'no_listener', queue, uses: unheard, closest, wording: closest ? 'no_listener_but' : undefined };
  }

  private switchedOff(queue: string, others: Use[]): Mistake | null {
    const on = others.filter(isOn);
    const isPlacedIn = on.some((use) => placesMessage(use) && use.queue !== null);
    if (isPlacedIn || on.some(listens) || on.some(polls) || isPattern(queue)) return null;
    return { code: 'flow_off', queue, uses: others.filter(listens), onlyInUse: true };
  }

  private neverMarked({ queue, uses }: Group, on: Use[]): Mistake | null {
    const isEnded = on.some((use) => marks(use) || ends(use)) || on.some(turnsOn('auto_handle', 'time_limit'));
    // A queue that is only peeked at is a list, whose messages never start.
    const isList = on.some(isCard('message_peek')) && !on.some(listens);
    if (isEnded || isList || isPattern(queue)) return null;
    const untimed = uses.filter((use) => placesMessage(use) && !use.isTimed);
    const device = this.home.eventSources.find((source) => fold(source.queue) === fold(queue))?.device;
    if (untimed.length > 0 || device === undefined) return { code: 'never_marked', queue, uses: untimed };
    const listening = on.filter((use) => speaks(use) && use.queue !== null);
    return { code: 'never_marked', queue, uses: listening, device, wording: 'events_never_marked' };
  }

  private marksAtOnce({ queue, uses }: Group, on: Use[]): Mistake[] {
    if (on.some(turnsOn('gap', 'quota'))) return [];
    const listening = new Set(on.filter((use) => listens(use) && use.queue !== null).map(({ flow }) => flow));
    return [
      { code: 'marks_at_once', queue, uses: uses.filter(({ endsAtOnce, flow }) => endsAtOnce === 'message' && listening.has(flow)) },
      { code: 'marks_at_once', queue, uses: uses.filter(({ endsAtOnce }) => endsAtOnce === 'turn'), wording: 'turn_ends_at_once' },
    ];
  }

  private neverUndone({ queue, uses }: Group, card: 'queue_pause' | 'queue_close', isUndone: boolean): Mistake | null {
    const wording = card === 'queue_close' ? 'never_opened' : undefined;
    return isUndone ? null : { code: 'never_resumed', queue, uses: uses.filter(isCard(card)), wording };
  }

  private devicesGone({ queue, uses }: Group): Mistake[] {
    const gone = new Map<string, Mistake>();
    for (const use of uses) {
      for (const picked of use.picks?.filter(({ id }) => this.home.gone.has(id)) ?? []) {
        gone.set(picked.id, { code: 'device_gone', queue, uses: [...gone.get(picked.id)?.uses ?? [], use], picked });
      }
    }
    return [...gone.values()];
  }
}
