import { EventEmitter } from 'node:events';

import type Sdk from 'homey';

/** `homey.clock`. It emits `timezoneChange`. */
export class Clock extends EventEmitter implements Pick<Sdk.App['homey']['clock'], 'getTimezone'> {
  constructor(private readonly home: { timezone: string }) {
    super();
  }

  getTimezone(): string {
    return this.home.timezone;
  }
}
