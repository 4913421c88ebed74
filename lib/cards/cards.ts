import type Homey from 'homey';
import type { App } from '../homey/app';
import { translatingErrors } from '../homey/translate';
import { ACTIONS, ACTIONS_WITH_TAGS, type Args } from './actions';
import { CONDITIONS } from './conditions';
import { type CardManifest, manifestOf } from './manifest';
import { PICKERS } from './pickers';

type Handler = (app: App, args: Args) => unknown;

function register(app: App, card: Homey.FlowCardAction | Homey.FlowCardCondition, manifest: CardManifest, handler: Handler): void {
  card.registerRunListener((args) => translatingErrors(app.homey, () => handler(app, args)));
  for (const { name, type } of manifest.args) {
    const picker = type === 'autocomplete' && PICKERS[name];
    if (picker) card.registerArgumentAutocompleteListener(name, (query, args) => translatingErrors(app.homey, () => picker(app, query, args)));
  }
}

export function registerCards(app: App): void {
  const { flow } = app.homey;
  for (const [id, handler] of Object.entries<Handler>(ACTIONS)) {
    register(app, flow.getActionCard(id), manifestOf(app, 'actions', id), async (_, args) => {
      await handler(app, args);
    });
  }
  for (const [id, handler] of Object.entries(ACTIONS_WITH_TAGS)) register(app, flow.getActionCard(id), manifestOf(app, 'actions', id), handler);
  for (const [id, handler] of Object.entries(CONDITIONS)) register(app, flow.getConditionCard(id), manifestOf(app, 'conditions', id), handler);
}
