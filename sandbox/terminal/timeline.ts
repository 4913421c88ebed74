import type { Home } from '../home';
import { Print, printable } from './printable';

const LONGEST_TEXT = 100;

interface Queue { name: string }
interface Message { text: string; queue: Queue; options: { source: string } }

interface QueueEvents {
  placed: { message: Message };
  started: { message: Message; attempts: number };
  ended: { message: Message; ending: { outcome: string; reason?: string } };
  stuck: { message: Message };
  skipped: { queue: Queue };
}

/** What the timeline needs of the app's QueueManager. */
interface Queues {
  on<Type extends keyof QueueEvents>(type: Type, listener: (event: QueueEvents[Type]) => void): void;
}

function quoted(text: string): string {
  return `"${text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text}"`;
}

function describeValue(capability: string, value: unknown): string {
  if (capability === 'onoff' && value !== null) return value ? 'on' : 'off';
  return `${capability} ${value}`;
}

/** Prints what happens in a home, a line for each event. Create it before the app starts. */
export class Timeline {
  private zero = performance.now();

  constructor(home: Home, private readonly print: Print) {
    home.events
      .on('start', () => this.follow((home.app as unknown as { queues: Queues }).queues))
      .on('capability', (device, capability, value, previous) => {
        const isFirstReading = previous === null && home.devices.paired.some(({ name }) => name === device);
        if (!isFirstReading) this.line(device, describeValue(capability, value));
      })
      .on('output', (text, kind) => (kind === 'say' ? this.line('Speaker', quoted(text)) : this.line('', `- ${text}`)))
      .on('notification', (excerpt) => this.line('Notification', excerpt))
      .on('flowError', (flow, message) => this.line('Flow error', `${quoted(flow)}: ${message}`))
      .on('flowSwitchedOff', (flow) => this.line('Homey', `switched off the Flow ${quoted(flow)}: it was triggered too often`))
      .on('log', ({ level, source, text }) => level === 'error' && this.line('App error', `${source}: ${text.split('\n    at ')[0]}`));
  }

  /** Starts a new part, at time zero. */
  section(title: string): void {
    this.zero = performance.now();
    this.print(printable(title));
  }

  private follow(queues: Queues): void {
    const about = ({ queue, text }: Message, what: string, detail?: string | false): void => {
      this.line(`[${queue.name}]`, `${what.padEnd(10)} ${quoted(text)}${detail ? ` (${detail})` : ''}`);
    };
    queues.on('placed', ({ message }) => about(message, 'placed', message.options.source));
    queues.on('started', ({ message, attempts }) => about(message, 'processing', attempts > 1 && `attempt ${attempts}`));
    queues.on('ended', ({ message, ending }) => about(message, ending.outcome, ending.reason));
    queues.on('stuck', ({ message }) => about(message, 'stuck'));
    queues.on('skipped', ({ queue }) => this.line(`[${queue.name}]`, 'skipped a duplicate'));
  }

  private line(subject: string, text: string): void {
    const seconds = ((performance.now() - this.zero) / 1000).toFixed(1);
    this.print(printable(`${seconds.padStart(6)} s  ${subject.normalize().padEnd(16)} ${text}`));
  }
}
