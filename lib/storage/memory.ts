import type { App } from '../homey/app';
import type { Queue } from '../queue/queue';

/** What a message weighs besides its text, in characters of two bytes. */
const MESSAGE_WEIGHT = 150;

function weightOf(queue: Queue): number {
  let weight = 0;
  for (const message of queue.messages()) weight += MESSAGE_WEIGHT + message.characters;
  return weight;
}

/** When Homey warns that the app uses too much memory, lets go of what can be missed and tells the user where the rest is. */
export class Memory {
  warnings = 0;
  private readonly releases: Array<() => void> = [];

  constructor(private readonly app: Pick<App, 'homey' | 'queues' | 'notices'>) {
    app.homey.on('memwarn', () => {
      this.warnings++;
      for (const release of this.releases) release();
      this.tell();
    });
  }

  onWarning(release: () => void): void {
    this.releases.push(release);
  }

  private tell(): void {
    const { queues, notices } = this.app;
    const [heaviest] = queues.list().map((queue) => ({ queue, weight: weightOf(queue) })).sort((a, b) => b.weight - a.weight);
    if (!heaviest || heaviest.queue.isEmpty) {
      notices.tell('storage.memory_low', '');
      return;
    }
    const { name, started, waiting } = heaviest.queue;
    notices.tell('storage.memory_low_in_queue', '', { queue: name, count: started.size + waiting.size });
  }
}
