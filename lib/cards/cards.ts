import type { App } from '../homey/app';
import type { QueueManager } from '../queue/queue-manager';
import { translatingErrors } from '../homey/translate';
import { ACTIONS, ACTIONS_WITH_TAGS, type Args } from './actions';
import { CONDITIONS } from './conditions';

export function registerCards({ homey, queues }: Pick<App, 'homey' | 'queues'>): void {
  const run = (handler: (queues: QueueManager, args: Args) => unknown, args: Args): Promise<unknown> => {
    return translatingErrors(homey, () => handler(queues, args));
  };

  for (const [id, handler] of Object.entries(ACTIONS)) {
    homey.flow.getActionCard(id).registerRunListener(async (args) => {
      await run(handler, args);
    });
  }
  for (const [id, handler] of Object.entries(ACTIONS_WITH_TAGS)) {
    homey.flow.getActionCard(id).registerRunListener((args) => run(handler, args));
  }
  for (const [id, handler] of Object.entries(CONDITIONS)) {
    homey.flow.getConditionCard(id).registerRunListener((args) => run(handler, args));
  }
}
