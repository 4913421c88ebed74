import { capabilitiesToAdd, capabilityOptions, deviceClass } from '../protocol/capabilities';
import type { BoardInfo, Cloud } from '../cloud/cloud';
import { describeBoard, Description, InstanceDescription } from '../protocol/description';
import { explain, hasCode, ParticleError, Translator } from '../errors';
import type { Hub } from '../hub';
import { omissions } from './warnings';

const PAIRING_TEST = 7;

export interface DeviceData {
  board: string;
  instance: string;
}

/** A device as Homey's `list_devices` view takes it. */
export interface Offer {
  name: string;
  data: DeviceData;
  class: string;
  capabilities: string[];
  capabilitiesOptions: object;
  store: { description: Description };
}

export interface OfferList {
  offers: Offer[];
  /** Why a board is not offered, or what was left out of one that is. */
  notes: { board: string; text: string }[];
}

async function examine(cloud: Cloud, id: string): Promise<Description> {
  const description = await describeBoard(cloud, await cloud.getBoard(id));
  // The firmware library has no HomeyConf to send the test to.
  if (description.dialect === 'library') return description;
  const answer = await cloud.callFunction(id, 'HomeyConf', JSON.stringify({ PairingTest: PAIRING_TEST }));
  if (answer !== PAIRING_TEST) throw new ParticleError('pairing_test', { sent: String(PAIRING_TEST), answer: String(answer) });
  return description;
}

function offer(board: BoardInfo, description: Description, instance: InstanceDescription): Offer {
  const capabilities = capabilitiesToAdd(instance.capabilities);
  return {
    name: description.instances.length > 1 ? `${board.name} ${instance.id}` : board.name,
    data: { board: board.id, instance: instance.id },
    class: deviceClass(instance.class),
    capabilities,
    capabilitiesOptions: capabilityOptions(capabilities),
    store: { description },
  };
}

async function offersOf(homey: Translator, hub: Hub, board: BoardInfo): Promise<OfferList> {
  const note = (text: string): OfferList['notes'][number] => ({ board: board.name, text });
  try {
    if (!board.online) throw new ParticleError('offline');
    const description = await hub.calls.run(board.id, () => examine(hub.account.cloud, board.id));
    return {
      offers: description.instances.map((instance) => offer(board, description, instance)),
      notes: [...new Set(description.instances.flatMap((instance) => omissions(homey, description, instance)))].map(note),
    };
  } catch (error) {
    if (hasCode(error, 'expired')) throw error;
    return { offers: [], notes: [note(homey.__('particle.pair.not_offered', { reason: explain(homey, error) }))] };
  }
}

/** Looks at every board in the account. One that is slow or broken does not hold up the others. */
export async function findOffers(homey: Translator, hub: Hub): Promise<OfferList> {
  const boards = await hub.account.cloud.listBoards();
  if (boards.length === 0) {
    return { offers: [], notes: [{ board: homey.__('particle.pair.account_title'), text: homey.__('particle.pair.no_boards') }] };
  }
  const lists = await Promise.all(boards.map((board) => offersOf(homey, hub, board)));
  return { offers: lists.flatMap(({ offers }) => offers), notes: lists.flatMap(({ notes }) => notes) };
}
