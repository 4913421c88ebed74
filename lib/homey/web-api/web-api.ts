import type { App } from '../app';

/** The way to Homey's own Web API. */
export class WebApi {
  constructor(private readonly app: Pick<App, 'homey'>) {}
}
