import type { App } from '../../homey/app';

/** Timed runs of devices. */
export class Runs {
  constructor(private readonly app: Pick<App, 'homey'>) {}
}
