import type Homey from 'homey';
import { readObject } from '../../input/objects';
import type { Queue } from '../../queue/queue';
import { gatePreset, type Profile } from '../../queue/queue-config';
import type { QueueManager } from '../../queue/queue-manager';
import { readSettings } from '../../queue/settings';
import { loadSection } from '../../storage/saved-section';
import type { Storage } from '../../storage/storage';

const SECTION = 'default_gate';

/**
 * The gate that `/control` always sees. The engine only has it while it holds something,
 * so that it is not listed otherwise; in between, its settings are kept here.
 */
export class DefaultGate {
  private profile: Profile;

  constructor(homey: Homey.App['homey'], private readonly queues: QueueManager, private readonly storage: Storage) {
    this.profile = loadSection(homey, storage.section(SECTION), ({ settings = gatePreset().settings, closed }) => ({
      settings: readSettings(readObject(settings, 'settings'), queues.limits),
      paused: true,
      closed: closed === true || undefined,
    }));
  }

  /** Call it inside `QueueManager.batch`. */
  use(name: string, act: (queue: Queue) => void): void {
    const existing = this.queues.find(name);
    // A queue that a Flow made under this name stays what it is.
    if (existing && !existing.config.gate) {
      act(existing);
      return;
    }
    // Past the limit on queues too, since a command to `all` is how a user gets back under it.
    if (existing?.isEmpty ?? true) this.queues.config.makeGate(name, this.profile, { pastLimit: true });
    const queue = this.queues.inspect(name);
    // Emptying makes the engine forget the settings, so they are noted before that can happen.
    this.note(queue);
    const wasEmpty = queue.isEmpty;
    try {
      act(queue);
      if (queue.isEmpty === wasEmpty) this.note(queue);
      this.save();
    } finally {
      if (queue.isEmpty) this.queues.config.makeGate(name);
    }
  }

  /** Writes nothing unless gates are persistent, or just were. */
  save(): void {
    this.storage.section(SECTION).write(this.storage.persistGates ? this.profile : undefined);
  }

  private note({ config: { gate } }: Queue): void {
    if (gate) this.profile = { ...gate, paused: true };
  }
}
