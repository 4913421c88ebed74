import type { Message } from '../../queue/message';
import type { QueueManager } from '../../queue/queue-manager';
import type { Task } from '../../queue/tasks';
import type { Progress } from './progress';

export type Pending = readonly [message: Message, progress: Progress];

/** The commands that have not ended, in all queues, by the id of their device. */
export class PendingCommands {
  private readonly byDevice = new Map<string, Map<Message, Progress>>();
  /** The engine makes the message of a restored command after its task. */
  private readonly restored = new Map<Task | null, Progress>();

  constructor(private readonly queues: QueueManager) {}

  add(message: Message, progress: Progress): void {
    const { id } = progress.command.device;
    this.byDevice.set(id, (this.byDevice.get(id) ?? new Map()).set(message, progress));
  }

  addRestored(task: Task, progress: Progress): void {
    this.restored.set(task, progress);
  }

  remove(message: Message, { command: { device } }: Progress): void {
    const ofDevice = this.byDevice.get(device.id);
    ofDevice?.delete(message);
    if (ofDevice?.size === 0) this.byDevice.delete(device.id);
  }

  of(deviceId: string): Pending[] {
    this.findRestored();
    return [...this.byDevice.get(deviceId) ?? []];
  }

  all(): Pending[] {
    this.findRestored();
    return [...this.byDevice.values()].flatMap((ofDevice) => [...ofDevice]);
  }

  private findRestored(): void {
    if (this.restored.size === 0) return;
    for (const queue of this.queues.list()) {
      for (const message of queue.messages()) {
        const progress = this.restored.get(message.options.task);
        if (progress) this.add(message, progress);
      }
    }
    this.restored.clear();
  }
}
