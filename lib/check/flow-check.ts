import type { App } from '../homey/app';

/** Names the mistakes in the user's Flows. */
export class FlowCheck {
  constructor(private readonly app: Pick<App, 'homey'>) {}
}
