import type { App } from '../homey/app';
import { failureOf } from '../homey/web-api/errors';
import { isRecord } from '../homey/web-api/records';
import { within } from '../homey/within';
import type { Fields } from '../input/objects';
import { FlowJson } from './flow-json';
import { queueCards, savedArguments } from './queue-cards';
import { type Flow, toUse, type Use } from './uses';

type Needs = Pick<App, 'homey' | 'queues' | 'webApi'>;

export interface Reading {
  /** `cards` when the Web API failed, and only the cards' saved arguments could be read. */
  source: 'flows' | 'cards';
  uses: Use[];
  /** The ids of the picked devices and zones that no longer exist. */
  gone: Set<string>;
}

const SAVED_ARGUMENTS_MS = 2000;
const UNKNOWN_FLOW: Flow = { name: '', enabled: true, advanced: false };

/** Needs no Web API. It gives nothing rather than a part, which would make good Flows look wrong. */
export async function readSavedArguments(app: Pick<App, 'homey' | 'queues'>): Promise<Use[]> {
  const lists = Promise.all(queueCards(app).map(async (card) => {
    return (await savedArguments(card)).filter(isRecord).flatMap((args) => toUse(UNKNOWN_FLOW, card.id, args) ?? []);
  }));
  try {
    return (await within(app.queues.clock, SAVED_ARGUMENTS_MS, lists, () => new Error('Homey did not answer in time'))).flat();
  } catch (error) {
    app.homey.error('Could not read the saved cards:', error);
    return [];
  }
}

async function readUses({ homey, webApi }: Needs): Promise<Use[]> {
  const uses: Use[] = [];
  // Each Flow brings its own copy of the same ids and names, which would be a third of what is kept.
  const texts = new Map<string, string>();
  const shared = (text: string): string => {
    if (!texts.has(text)) texts.set(text, text);
    return texts.get(text) ?? text;
  };
  const visit = (json: Fields): void => {
    for (const use of new FlowJson(`homey:app:${homey.manifest.id}`, json).uses) {
      use.card = shared(use.card);
      use.queue &&= shared(use.queue);
      uses.push(use);
    }
  };
  await webApi.eachOf('/flow/flow', visit);
  await webApi.eachOf('/flow/advancedflow', visit).catch((error) => {
    // Firmware from before Advanced Flow has no such list.
    if (failureOf(error) !== 'gone') throw error;
  });
  return uses;
}

async function readGone({ webApi }: Needs, uses: Use[]): Promise<Set<string>> {
  const gone = new Set(uses.flatMap(({ picks = [] }) => picks.map(({ id }) => id)));
  const visit = ({ id }: Fields): boolean => gone.delete(String(id));
  if (gone.size > 0) await webApi.eachOf('/zones/zone', visit);
  if (gone.size > 0) await webApi.eachDevice(visit);
  return gone;
}

/** Never rejects. */
export async function readFlows(app: Needs): Promise<Reading> {
  try {
    const uses = await readUses(app);
    return { source: 'flows', uses, gone: await readGone(app, uses).catch(() => new Set<string>()) };
  } catch {
    return { source: 'cards', uses: await readSavedArguments(app), gone: new Set() };
  }
}
