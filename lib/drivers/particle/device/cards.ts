import type Homey from 'homey';
import type { BoardInstance } from '../board/board-instance';
import { changeSetting } from '../board/board-settings';
import { explained } from '../errors';
import { isReadable } from '../protocol/capabilities';
import { capabilityId } from '../protocol/catalog';

type Sdk = Homey.App['homey'];

interface Choice {
  id: string;
  name: string;
  description?: string;
}

export interface CardArgs {
  device: { instance: BoardInstance };
  value?: unknown;
  [argument: string]: unknown;
}

interface Card {
  choices(instance: BoardInstance, homey: Sdk): Choice[];
  run(instance: BoardInstance, chosen: string, args: CardArgs): Promise<unknown>;
}

/** By the name of their one autocomplete argument. */
const CARDS = {
  capability: {
    choices: ({ description }) => (description?.capabilities ?? []).map(capabilityId).filter(isReadable)
      .map((id) => ({ id, name: id })),
    run: (instance, capability) => instance.get(capability),
  },
  setting: {
    choices: ({ board }, homey) => (board.description?.settings ?? []).map(({ name, type }) => (
      { id: name, name, description: homey.__(`particle.types.${type}`) }
    )),
    run: ({ board }, name, { value }) => changeSetting(board, name, value),
  },
  action: {
    choices: ({ actions }) => actions.map(({ handle, description }) => ({ id: handle, name: description })),
    run: (instance, handle) => instance.act(handle),
  },
} satisfies Record<string, Card>;

export function runCard(homey: Sdk, argument: keyof typeof CARDS, args: CardArgs): Promise<void> {
  return explained(homey, async () => {
    const chosen = args[argument] as Choice;
    await CARDS[argument].run(args.device.instance, chosen.id ?? chosen.name, args);
  });
}

export function choicesFor(homey: Sdk, argument: keyof typeof CARDS, query: string, { device }: CardArgs): Choice[] {
  const typed = query.trim().toLowerCase();
  return CARDS[argument].choices(device.instance, homey).filter((choice) => `${choice.name} ${choice.id}`.toLowerCase().includes(typed));
}
