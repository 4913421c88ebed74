import { readYesNo } from '../input/choices';
import type { QueueEvent } from '../queue/events';
import type { Hold } from '../queue/holds';
import { readName } from '../input/names';
import { type Fields, readObject } from '../input/objects';
import type { Queue } from '../queue/queue';
import type { QueueManager } from '../queue/queue-manager';
import { readGate } from './records/queue-records';
import type { Salvage } from './salvage';

const HOLDS: readonly Hold[] = ['paused', 'closed'];

/**
 * The queue's entry as JSON, if a card or page set anything for it. Only then is a gate saved too,
 * which would otherwise come back as an ordinary queue.
 */
function entryOf({ name, config }: Queue): string | undefined {
  const { settings, paused, closed } = config.own;
  const isBlank = paused === undefined && closed === undefined && Object.keys(settings).length === 0;
  return isBlank ? undefined : JSON.stringify({ name, settings, paused, closed, gate: config.gate ?? undefined });
}

/** All that the user has set: the defaults, the patterns, each queue's own profile, and whether gates persist. */
export class SavedConfiguration {
  persistGates = false;
  /** By folded name, to tell a real change from a gate that comes and goes. */
  private readonly entries = new Map<string, string>();

  constructor(private readonly queues: QueueManager) {}

  /** Takes note of a change in the engine, and tells whether the configuration may now be another. */
  follow(events: readonly QueueEvent[]): boolean {
    let mayDiffer = false;
    for (const event of events) {
      if (event.type === 'rules' || (event.type === 'configured' && this.note(event.queue))) mayDiffer = true;
    }
    return mayDiffer;
  }

  /** Plain JSON, or undefined while nothing is set. */
  capture(): Fields | undefined {
    const { config } = this.queues;
    const defaults = { ...config.editedDefaults };
    const [paused, closed] = [config.patterns('paused'), config.patterns('closed')];
    const queues = [...this.entries.values()].map((entry): unknown => JSON.parse(entry));
    const isBlank = !this.persistGates && [Object.keys(defaults), paused, closed, queues].every((list) => list.length === 0);
    return isBlank ? undefined : { defaults, paused, closed, queues, persist_gates: this.persistGates };
  }

  /** Hands a captured configuration to the engine, which checks it as it checks what people type. */
  restore(captured: unknown, salvage: Salvage): void {
    const { config } = this.queues;
    const saved = salvage.fields('configuration', captured);
    const persistGates = saved.persist_gates ?? false;
    this.persistGates = salvage.attempt({ persist_gates: persistGates }, () => readYesNo(persistGates, 'persist')) ?? false;

    for (const [id, value] of Object.entries(salvage.fields('defaults', saved.defaults))) {
      salvage.attempt({ defaults: { [id]: value } }, () => config.setDefaults({ [id]: value }));
    }
    // Patterns go first: what was set by name is an exception to them.
    for (const hold of HOLDS) {
      for (const rule of salvage.list(hold, saved[hold])) {
        salvage.attempt({ [hold]: rule }, () => {
          const { pattern, held } = readObject(rule, hold);
          config.setHold(pattern, hold, readYesNo(held, hold));
        });
      }
    }
    for (const entry of salvage.list('queues', saved.queues)) {
      salvage.attempt(entry, () => this.restoreQueue(readObject(entry, 'queue'), salvage));
    }
    for (const queue of this.queues.list()) this.note(queue);
  }

  private restoreQueue(entry: Fields, salvage: Salvage): void {
    const { config } = this.queues;
    const name = readName(entry.name);
    for (const hold of HOLDS) {
      const held = entry[hold] ?? null;
      if (held !== null) salvage.attempt({ name, [hold]: held }, () => config.setHold(name, hold, readYesNo(held, hold)));
    }
    for (const [id, value] of Object.entries(readObject(entry.settings ?? {}, 'settings'))) {
      salvage.attempt({ name, settings: { [id]: value } }, () => config.setSettings(name, { [id]: value }));
    }
    // Last, because a pause or close by name would take over the gate's.
    if (entry.gate) salvage.attempt({ name, gate: entry.gate }, () => config.makeGate(name, readGate(entry.gate)));
  }

  private note(queue: Queue): boolean {
    const entry = entryOf(queue);
    if (entry === this.entries.get(queue.foldedName)) return false;
    if (entry === undefined) this.entries.delete(queue.foldedName);
    else this.entries.set(queue.foldedName, entry);
    return true;
  }
}
