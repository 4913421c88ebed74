import type { Context } from './context';
import type { Hold } from './holds';
import { fold, isPattern, Pattern, readTarget } from '../input/names';
import type { Fields } from '../input/objects';
import type { Queue } from './queue';
import { gatePreset, type Layer, type Profile } from './queue-config';
import { FACTORY_SETTINGS, readSettings, type Settings, type SettingsChange, withChange } from './settings';

function apply(queue: Queue): void {
  queue.reconfigure();
  queue.advance();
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
    this.editedDefaults = withChange(this.editedDefaults, this.read(typed));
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
    this.edit(name, setsSomething, (queue) => queue.config.change(change, layer));
  }

  setHold(typedTarget: unknown, hold: Hold, held: boolean, layer: Layer = 'own'): void {
    const target = readTarget(typedTarget);
    const rules = this.context.holds[hold];
    if (!isPattern(target)) {
      this.edit(target, held || rules.covers(fold(target)), (queue) => queue.config.holdByName(hold, held, layer));
      return;
    }
    this.context.change(() => {
      rules.add(new Pattern(target), held);
      this.context.events.emit({ type: 'rules' });
      for (const queue of this.context.registry.select(target)) {
        queue.config.holdByPattern(hold, held);
        apply(queue);
      }
    });
  }

  /**
   * Makes the queue a gate, and creates it if need be. An empty gate that is not protected or closed is
   * gone when the change ends, so place its first message in the same `QueueManager.batch`.
   */
  makeGate(name: unknown, { settings, paused, closed }: Profile = gatePreset(), { pastLimit = false } = {}): void {
    const checked = withChange({}, readSettings(settings, this.context.limits));
    this.context.change(() => {
      const queue = this.context.registry.findOrCreate(name, pastLimit ? Infinity : undefined);
      queue.config.gate = { settings: checked, paused, closed };
      apply(queue);
    });
  }

  private read(typed: Fields): SettingsChange {
    const change = readSettings(typed, this.context.limits);
    if (change.persist) this.checkPersistence();
    return change;
  }

  /** Undoing something needs no queue to be created, and so cannot run into the limit on queues. */
  private edit(name: unknown, needsQueue: boolean, edit: (queue: Queue) => void): void {
    const { registry } = this.context;
    this.context.change(() => {
      const queue = needsQueue ? registry.findOrCreate(name) : registry.find(name);
      if (!queue) return;
      edit(queue);
      apply(queue);
    });
  }
}
