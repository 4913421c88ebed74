import type { App } from '../homey/app';

/** Commands to any device on the Homey. */
export class Devices {
  constructor(private readonly app: Pick<App, 'homey'>) {}
}
