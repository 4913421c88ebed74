import type { Values } from './values';

export interface LogLine {
  level: 'log' | 'error';
  source: string;
  text: string;
}

/** What can be seen happening in a home, through `home.events`. */
export interface HomeEvents {
  /** The app has finished its `onInit`. */
  start: [];
  /** The power has been cut. */
  stop: [];
  log: [line: LogLine];
  notification: [excerpt: string];
  realtime: [event: string, data: unknown];
  setting: [change: 'set' | 'unset', key: string];
  trigger: [card: string, tags: Values];
  capability: [device: string, capability: string, value: unknown, previous: unknown];
  /** A `homey:log` or `homey:say` card has run. */
  output: [text: string, kind: 'log' | 'say'];
  flowError: [flow: string, message: string];
  flowSwitchedOff: [flow: string];
}
