import { partsOf } from '../app-parts';
import type { Home } from '../home';
import { Print, printable, quoted } from './printable';
import { followQueues } from './queue-lines';

function describeValue(capability: string, value: unknown): string {
  if (capability === 'onoff' && value !== null) return value ? 'on' : 'off';
  return `${capability} ${value}`;
}

/** Prints what happens in a home, a line for each event. Create it before the app starts. */
export class Timeline {
  private zero = performance.now();
  private isQuiet = false;

  constructor(home: Home, private readonly print: Print) {
    home.events
      .on('start', () => followQueues(partsOf(home), (subject, text) => this.line(subject, text)))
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

  /** Sets the stage without a line for each change. */
  quietly(change: () => void): void {
    this.isQuiet = true;
    change();
    this.isQuiet = false;
  }

  private line(subject: string, text: string): void {
    if (this.isQuiet) return;
    const seconds = ((performance.now() - this.zero) / 1000).toFixed(1);
    this.print(printable(`${seconds.padStart(6)} s  ${subject.normalize().padEnd(16)} ${text}`));
  }
}
