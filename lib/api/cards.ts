import type { App } from '../homey/app';
import { ACTIONS, ACTIONS_WITH_TAGS, type Args } from '../cards/actions';
import { CONDITIONS } from '../cards/conditions';
import { type CardManifest, manifestOf } from '../cards/manifest';
import type { Tags } from '../cards/tags';
import { QueueError, quote } from '../input/errors';
import { readKnownFields } from '../input/objects';

function isCardOf<Cards extends object>(cards: Cards, id: string): id is string & keyof Cards {
  return Object.hasOwn(cards, id);
}

function readArgs({ args, duration }: CardManifest, body: unknown): Args {
  return readKnownFields(body, [...args.map(({ name }) => name), ...duration ? ['duration'] : []]);
}

/** Runs an action card with the body as its arguments, and gives its tags. */
export async function runAction(app: App, id: string, body: unknown): Promise<Tags> {
  if (isCardOf(ACTIONS_WITH_TAGS, id)) return ACTIONS_WITH_TAGS[id](app, readArgs(manifestOf(app, 'actions', id), body));
  if (!isCardOf(ACTIONS, id)) throw new QueueError('unknown_card', { value: quote(id) });
  await ACTIONS[id](app, readArgs(manifestOf(app, 'actions', id), body));
  return {};
}

export async function runCondition(app: App, id: string, body: unknown): Promise<{ result: boolean }> {
  if (!isCardOf(CONDITIONS, id)) throw new QueueError('unknown_card', { value: quote(id) });
  return { result: await CONDITIONS[id](app, readArgs(manifestOf(app, 'conditions', id), body)) };
}
