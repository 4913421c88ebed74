import { QueueError } from '../input/errors';
import { toMs } from './clock';
import type { Context } from './context';
import type { Hold } from './holds';
import { fold, isPattern, Pattern, readName, readTarget } from '../input/names';
import type { Fields } from '../input/objects';
import type { Queue } from './queue';
import { gatePreset, type Layer, type Profile } from './queue-config';
import { FACTORY_SETTINGS, NEVER_A_DEFAULT, readSettings, type Settings, type SettingsChange, withChange } from './settings';

function apply(queue: Queue): void {
  queue.reconfigure();
  queue.advance();
}

/** A pause is the latest word, also for a run that was released through an earlier one: it has to stop the water. */
function recallRuns({ active, waiting, context }: Queue): void {
  const running = active.filter(({ run, isReleased }) => run && isReleased);
  const released = waiting.released().filter(({ kind }) => kind === 'run');
  for (const run of running) run.isReleased = false;
  for (const message of released) waiting.putInOrder(message);
  for (const message of [...running.map((run) => run.message), ...released]) context.events.emit({ type: 'updated', message });
}

/** Changes to settings and switches: of one queue, of a pattern, or of all. */
export class Configuration {
  /** What the user changed of the factory settings. */
  editedDefaults: Readonly<Partial<Settings>> = {};
  /** Runs before `persist` is turned on, and throws if that cannot work. */
  checkPersistence: () => void = () => {};

  constructor(private readonly context: Context) {}

  get defaults(): Readonly<Settings> {
    return this.context.defaults;
  }

  /** The pattern commands that are still in force, oldest first. Giving them to `setHold` again restores them. */
  patterns(hold: Hold): Array<{ pattern: string; held: boolean }> {
    return this.context.holds[hold].rules.map(({ pattern, held }) => ({ pattern: pattern.text, held }));
  }

  setDefaults(typed: Fields): void {
    const change = this.read(typed);
    const field = NEVER_A_DEFAULT.find((id) => change[id]);
    if (field) throw new QueueError('only_for_one_queue', { field });
    this.editedDefaults = withChange(this.editedDefaults, change);
    this.context.change(() => {
      this.context.defaults = { ...FACTORY_SETTINGS, ...this.editedDefaults };
      this.context.events.emit({ type: 'rules' });
      this.context.registry.all().forEach(apply);
    });
  }

  /** The `gate` layer counts as `own` for a queue that is not a gate. */
  setSettings(name: unknown, typed: Fields, layer: Layer = 'own'): void {
    const change = this.read(typed);
    const setsSomething = Object.values(change).some((value) => value !== undefined);
    if (setsSomething) this.checkRoom(name, layer, ({ config }) => config.hasOwnSettings);
    this.edit(name, setsSomething, (queue) => queue.config.change(change, layer));
  }

  setHold(typedTarget: unknown, hold: Hold, held: boolean, layer: Layer = 'own'): void {
    const target = readTarget(typedTarget);
    const rules = this.context.holds[hold];
    if (!isPattern(target)) {
      const setsSomething = held || rules.covers(fold(target));
      if (setsSomething) this.checkRoom(target, layer, ({ config }) => config.hasOwnHold);
      this.edit(target, setsSomething, (queue) => {
        queue.config.holdByName(hold, held, layer);
        if (hold !== 'paused') return;
        if (held) recallRuns(queue);
        else queue.pauses.until = -Infinity;
      });
      return;
    }
    this.context.change(() => {
      rules.add(new Pattern(target), held);
      this.context.events.emit({ type: 'rules' });
      for (const queue of this.context.registry.select(target)) {
        // A garden that was paused for a reason must not start because the announcements are resumed.
        if (hold === 'paused' && !held && queue.config.paused === 'name' && queue.holdsRuns) continue;
        if (hold === 'paused' && held) recallRuns(queue);
        queue.config.holdByPattern(hold, held);
        apply(queue);
      }
    });
  }

  /** Of two timed pauses the later end counts. */
  pauseFor(name: unknown, seconds: number): void {
    this.context.change(() => {
      const queue = this.context.registry.findOrCreate(name);
      queue.pauses.until = Math.max(queue.pauses.until, this.context.now + toMs(seconds));
      recallRuns(queue);
      apply(queue);
    });
  }

  /** The empty queues that are only there because something was set for them. */
  forgettable(target: unknown): Queue[] {
    return this.context.registry.select(readTarget(target))
      .filter(({ isEmpty, config }) => isEmpty && (config.hasOwnSettings || config.hasOwnHold));
  }

  /** Undoes all that was set for those queues, and gives their names. */
  forget(target: unknown): string[] {
    return this.context.change(() => this.forgettable(target).map((queue) => {
      queue.config.own = { settings: {} };
      queue.pauses.until = -Infinity;
      apply(queue);
      return queue.name;
    }));
  }

  /**
   * Makes the queue a gate, and creates it if need be. An empty gate that is not protected or closed is
   * gone when the change ends, so place its first message in the same `QueueManager.batch`.
   */
  makeGate(name: unknown, { settings, paused, closed }: Profile = gatePreset(), { pastLimit = false } = {}): void {
    const checked = withChange({}, readSettings(settings, this.context.limits));
    this.context.change(() => {
      const queue = this.context.registry.findOrCreate(name, { pastLimit });
      queue.config.gate = { settings: checked, paused, closed };
      apply(queue);
    });
  }

  private read(typed: Fields): SettingsChange {
    const change = readSettings(typed, this.context.limits);
    if (change.persist) this.checkPersistence();
    return change;
  }

  /** Throws if this queue would be one too many of those that `has` counts. A gate's layer is not saved, and is not counted. */
  private checkRoom(name: unknown, layer: Layer, has: (queue: Queue) => boolean): void {
    const { registry, limits } = this.context;
    const queue = registry.find(name);
    if (queue && (has(queue) || (layer === 'gate' && queue.config.gate))) return;
    if (registry.isFullOf(has)) throw new QueueError('too_many_configured', { queue: readName(name), max: limits.queues });
  }

  /** Undoing something needs no queue to be created. */
  private edit(name: unknown, needsQueue: boolean, edit: (queue: Queue) => void): void {
    const { registry } = this.context;
    this.context.change(() => {
      const queue = needsQueue ? registry.findOrCreate(name, { pastLimit: true }) : registry.find(name);
      if (!queue) return;
      edit(queue);
      apply(queue);
    });
  }
}
