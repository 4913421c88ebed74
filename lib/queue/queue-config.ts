import type { Context } from './context';
import { type QueueTimes, queueTimes } from './deadlines';
import type { HeldBy, Hold } from './holds';
import { QuietHours } from './quiet-hours';
import { type Settings, type SettingsChange, withChange } from './settings';

/** What was set for one queue. A switch that is false is an exception to a pattern. */
export interface Profile {
  settings: Partial<Settings>;
  paused?: boolean;
  closed?: boolean;
}

/** `own` is what cards and pages set, and is saved. `gate` is what the m-queue commands set, and lives in memory. */
export type Layer = 'own' | 'gate';

/** What a card's command or a run gets, unless the queue has a setting of its own. */
const JOB_ATTEMPTS = 3;
const JOB_EXPIRY_SECONDS = 12 * 3600;

export function gatePreset(): Profile {
  return { settings: { limit: 100, when_empty: 'forget', auto_handle: 0 }, paused: true };
}

/** The settings and switches of one queue: its own over its gate's, over the defaults and patterns. */
export class QueueConfig {
  own: Profile = { settings: {} };
  gate: Profile | null = null;

  // What is in force, worked out again after each change.
  settings!: Readonly<Settings>;
  times!: QueueTimes;
  paused: HeldBy = null;
  closed: HeldBy = null;
  quietHours: QuietHours | null = null;
  jobAttempts = JOB_ATTEMPTS;

  constructor(private readonly context: Context, private readonly foldedName: string) {
    this.refresh();
  }

  get hasOwnSettings(): boolean {
    return Object.keys(this.own.settings).length > 0;
  }

  get hasOwnHold(): boolean {
    return this.own.paused !== undefined || this.own.closed !== undefined;
  }

  /** Whether there is a reason to keep the queue when it is empty. */
  get isWorthKeeping(): boolean {
    if (this.hasOwnHold || this.hasOwnSettings) return true;
    return this.gate !== null && (this.gate.closed === true || this.settings.when_empty === 'keep');
  }

  refresh(): void {
    const own = this.own.settings;
    const hours = own.quiet_hours ?? null;
    // A night is too long to trust to memory.
    this.settings = { ...this.context.defaults, ...this.gate?.settings, ...(hours && { persist: true }), ...own };
    if (hours !== this.quietHours?.text) this.quietHours = hours ? new QuietHours(hours, this.context.calendar) : null;
    this.jobAttempts = own.auto_attempts ?? JOB_ATTEMPTS;
    this.times = queueTimes(this.settings, own.expiry === undefined ? JOB_EXPIRY_SECONDS : own.expiry);
    this.paused = this.heldBy('paused');
    this.closed = this.heldBy('closed');
  }

  change(change: SettingsChange, layer: Layer): void {
    const undo = Object.fromEntries(Object.keys(change).map((id) => [id, undefined]));
    const gate = layer === 'gate' ? this.gate : null;
    if (gate) gate.settings = { ...gatePreset().settings, ...withChange(gate.settings, change) };
    this.own.settings = withChange(this.own.settings, gate ? undo : change);
  }

  holdByName(hold: Hold, held: boolean, layer: Layer): void {
    this.dropHold(hold);
    const profile = (layer === 'gate' && this.gate) || this.own;
    if (held || this.context.holds[hold].covers(this.foldedName)) profile[hold] = held;
  }

  /** The pattern is now the latest word, but it does not weaken a hold by name into one that lets commands pass. */
  holdByPattern(hold: Hold, held: boolean): void {
    if (!held || this[hold] !== 'name') this.dropHold(hold);
  }

  /** What `when_empty: forget` does. */
  forget(): void {
    const { persist } = this.own.settings;
    this.own.settings = persist === undefined ? {} : { persist };
    if (this.gate) this.gate.settings = gatePreset().settings;
  }

  private dropHold(hold: Hold): void {
    delete this.own[hold];
    delete this.gate?.[hold];
  }

  private heldBy(hold: Hold): HeldBy {
    const byName = this.own[hold] ?? this.gate?.[hold];
    if (byName !== undefined) return byName ? 'name' : null;
    return this.context.holds[hold].covers(this.foldedName) ? 'pattern' : null;
  }
}
