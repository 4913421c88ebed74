import type { Context } from './context';
import type { HeldBy, Hold } from './holds';
import { type Settings, type SettingsChange, withChange } from './settings';

/** What was set for one queue. A switch that is false is an exception to a pattern. */
export interface Profile {
  settings: Partial<Settings>;
  paused?: boolean;
  closed?: boolean;
}

/** `own` is what cards and pages set, and is saved. `gate` is what the m-queue commands set, and lives in memory. */
export type Layer = 'own' | 'gate';

export function gatePreset(): Profile {
  return { settings: { limit: 100, when_empty: 'forget', auto_handle: 0 }, paused: true };
}

/** The settings and switches of one queue: its own over its gate's, over the defaults and patterns. */
export class QueueConfig {
  own: Profile = { settings: {} };
  gate: Profile | null = null;

  // What is in force, worked out again after each change.
  settings!: Readonly<Settings>;
  paused: HeldBy = null;
  closed: HeldBy = null;

  constructor(private readonly context: Context, private readonly foldedName: string) {
    this.refresh();
  }

  /** Whether there is a reason to keep the queue when it is empty. */
  get isWorthKeeping(): boolean {
    const { settings, paused, closed } = this.own;
    if (paused !== undefined || closed !== undefined || Object.keys(settings).length > 0) return true;
    return this.gate !== null && (this.gate.closed === true || this.settings.when_empty === 'keep');
  }

  refresh(): void {
    this.settings = { ...this.context.defaults, ...this.gate?.settings, ...this.own.settings };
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
