import type { App } from '../homey/app';
import { translatingErrors } from '../homey/translate';
import { ACTIONS, ACTIONS_WITH_TAGS, type Args } from './actions';
import { CONDITIONS } from './conditions';
import { manifestOf } from './manifest';
import { PICKERS } from './pickers';

type Handler = (app: App, args: Args) => unknown;

function register(app: App, kind: 'actions' | 'conditions', id: string, handler: Handler): void {
  const { homey } = app;
  const card = kind === 'actions' ? homey.flow.getActionCard(id) : homey.flow.getConditionCard(id);
  card.registerRunListener((args) => translatingErrors(homey, () => handler(app, args)));
  for (const { name, type } of manifestOf(app, kind, id).args) {
    const picker = type === 'autocomplete' && PICKERS[name];
    if (!picker) continue;
    card.registerArgumentAutocompleteListener(name, (query, args) => {
      return translatingErrors(homey, () => picker(app, query, args, id));
    });
  }
}

export function registerCards(app: App): void {
  for (const [id, handler] of Object.entries<Handler>(ACTIONS)) {
    register(app, 'actions', id, async (_, args) => {
      await handler(app, args);
    });
  }
  for (const [id, handler] of Object.entries(ACTIONS_WITH_TAGS)) register(app, 'actions', id, handler);
  for (const [id, handler] of Object.entries(CONDITIONS)) register(app, 'conditions', id, handler);
}
