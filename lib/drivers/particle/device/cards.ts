import type Homey from 'homey';
import { changeSetting } from '../board/board-settings';
import { isReadable } from '../protocol/capabilities';
import { capabilityId } from '../protocol/catalog';
import { explained } from '../errors';
import type { BoardInstance } from '../board/board-instance';

interface Choice {
  id: string;
  name: string;
  description?: string;
}

interface Args {
  device: { instance: BoardInstance };
  value?: unknown;
  [argument: string]: unknown;
}

interface Card {
  /** The name of its autocomplete argument. */
  argument: string;
  choices(instance: BoardInstance): Choice[];
  run(instance: BoardInstance, chosen: string, args: Args): Promise<unknown>;
}

export function registerCards(homey: Homey.App['homey']): void {
  function register(id: string, { argument, choices, run }: Card): void {
    homey.flow.getActionCard(id)
      .registerRunListener((args: Args) => explained(homey, async () => {
        const chosen = args[argument] as Choice;
        await run(args.device.instance, chosen.id ?? chosen.name, args);
      }))
      .registerArgumentAutocompleteListener(argument, (query: string, { device }: Args) => (
        choices(device.instance).filter((choice) => `${choice.name} ${choice.id}`.toLowerCase().includes(query.trim().toLowerCase()))
      ));
  }

  register('particle_get', {
    argument: 'capability',
    choices: ({ description }) => (description?.capabilities ?? []).map(capabilityId).filter(isReadable)
      .map((id) => ({ id, name: id })),
    run: (instance, capability) => instance.get(capability),
  });

  register('particle_configure', {
    argument: 'setting',
    choices: ({ board }) => (board.description?.settings ?? []).map(({ name, type }) => (
      { id: name, name, description: homey.__(`particle.types.${type}`) }
    )),
    run: ({ board }, name, { value }) => changeSetting(board, name, value),
  });

  register('particle_act', {
    argument: 'action',
    choices: ({ actions }) => actions.map(({ handle, description }) => ({ id: handle, name: description })),
    run: (instance, handle) => instance.act(handle),
  });
}
