import type { App } from '../homey/app';
import { ACTIONS, ACTIONS_WITH_TAGS, type Args } from '../cards/actions';
import { CONDITIONS } from '../cards/conditions';
import type { Tags } from '../cards/tags';
import { QueueError, quote } from '../input/errors';
import { readKnownFields } from '../input/objects';

interface CardManifest {
  id: string;
  args: Array<{ name: string }>;
}

function isCardOf<Cards extends object>(cards: Cards, id: string): id is string & keyof Cards {
  return Object.hasOwn(cards, id);
}

function readArgs(cards: CardManifest[], id: string, body: unknown): Args {
  return readKnownFields(body, cards.find((card) => card.id === id)?.args.map(({ name }) => name) ?? []);
}

/** Runs an action card with the body as its arguments, and gives its tags. */
export async function runAction({ queues, homey: { manifest } }: App, id: string, body: unknown): Promise<Tags> {
  if (isCardOf(ACTIONS_WITH_TAGS, id)) return ACTIONS_WITH_TAGS[id](queues, readArgs(manifest.flow.actions, id, body));
  if (!isCardOf(ACTIONS, id)) throw new QueueError('unknown_card', { value: quote(id) });
  ACTIONS[id](queues, readArgs(manifest.flow.actions, id, body));
  return {};
}

export async function runCondition({ queues, homey: { manifest } }: App, id: string, body: unknown): Promise<{ result: boolean }> {
  if (!isCardOf(CONDITIONS, id)) throw new QueueError('unknown_card', { value: quote(id) });
  return { result: await CONDITIONS[id](queues, readArgs(manifest.flow.conditions, id, body)) };
}
