import { EventEmitter } from 'node:events';

import type { SdkHomey } from './sdk';

/** `homey.clock`. It emits `timezoneChange`. */
export class Clock extends EventEmitter implements Pick<SdkHomey['clock'], 'getTimezone'> {
  constructor(private readonly home: { timezone: string }) {
    super();
  }

  getTimezone(): string {
    return this.home.timezone;
  }
}
