import type { BoardInfo, Cloud } from '../cloud/cloud';
import { detectDialect, DialectName } from './dialects';
import { hasCode, ParticleError } from '../errors';
import { Action, readActions, readApi, readCapabilities, readClasses, readSettings, Setting } from './variables';

export interface InstanceDescription {
  id: string;
  /** The class and capabilities are as the board spells them. */
  class: string;
  capabilities: string[];
}

/** What a board says about itself. Its devices store it, so that they know their board while the cloud is away. */
export interface Description {
  version: 1;
  dialect: DialectName;
  argumentBytes: number;
  instances: InstanceDescription[];
  settings: Setting[];
  actions: Action[];
  /** The variables that could not be read, of those that a device can do without. */
  unreadable: string[];
}

/** Device OS 0.8 raised the limit from 63 bytes. Later versions allow more than any argument of this protocol needs. */
function argumentBytes(osVersion: string): number {
  const [major = 0, minor = 0] = osVersion.match(/\d+/g)?.map(Number) ?? [];
  return major > 0 || minor >= 8 ? 622 : 63;
}

/** Reads the board's variables, one after the other. Throws the reason why it cannot be a Homey device. */
export async function describeBoard(cloud: Cloud, board: BoardInfo): Promise<Description> {
  const variable = async (name: string): Promise<unknown> => (board.variables.includes(name) ? cloud.readVariable(board.id, name) : '');
  const unreadable: string[] = [];
  async function optional<T>(name: string, read: (raw: unknown) => T[]): Promise<T[]> {
    try {
      return read(await variable(name));
    } catch (error) {
      if (!hasCode(error, 'unreadable', 'cut_off')) throw error;
      unreadable.push(name);
      return [];
    }
  }

  if (!board.online) throw new ParticleError('offline');
  if (board.safeMode) throw new ParticleError('safe_mode');
  if (!board.variables.includes('HomeyAPI')) throw new ParticleError('not_exposed', { name: 'HomeyAPI' });
  if (!readApi(await variable('HomeyAPI'))) throw new ParticleError('opted_out');

  const classes = readClasses(await variable('HomeyClass'));
  const capabilities = readCapabilities(await variable('HomeyCaps'));
  const ids = [...new Set([...classes.keys(), ...capabilities.keys()])];
  const dialect = detectDialect(board.functions, ids);
  if (ids.length === 0 && dialect === 'library') throw new ParticleError('no_instances');

  return {
    version: 1,
    dialect,
    argumentBytes: argumentBytes(board.osVersion),
    instances: (ids.length > 0 ? ids : ['0']).map((id) => ({ id, class: classes.get(id) ?? '', capabilities: capabilities.get(id) ?? [] })),
    settings: await optional('HomeyConfs', readSettings),
    actions: await optional('HomeyActs', readActions),
    unreadable,
  };
}
