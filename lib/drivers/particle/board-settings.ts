import { readYesNo } from '../../input/choices';
import { readCount, readNumber } from '../../input/numbers';
import type { Board } from './board';
import { DIALECTS, isClose, SETTINGS_INSTANCE } from './dialects';
import { ParticleError } from './errors';
import { Turn } from './turn';
import { readSettings, Setting, SettingValue, toSettingValue } from './variables';

const INT32 = 2 ** 31;
const FAILURE = -1;

function find(settings: Setting[], name: string): Setting {
  const setting = settings.find((candidate) => candidate.name === name)
    ?? settings.find((candidate) => candidate.name.toLowerCase() === name.trim().toLowerCase());
  if (!setting) throw new ParticleError('unknown_setting', { name });
  return setting;
}

function readTyped({ type }: Setting, typed: unknown): SettingValue {
  if (type === 'boolean') return readYesNo(typed, 'value');
  return type === 'integer' ? readCount(typed, 'value', -INT32, INT32 - 1) : readNumber(typed, 'value', -Infinity);
}

async function reread(board: Board, turn: Turn): Promise<Setting[]> {
  turn.description.settings = readSettings(await turn.cloud.readVariable(board.id, 'HomeyConfs'));
  return turn.description.settings;
}

async function askLibrary(turn: Turn, { name, type }: Setting, value?: SettingValue): Promise<SettingValue | null> {
  const encoded = value === undefined ? undefined : DIALECTS.library.encode(value);
  return toSettingValue(type, await turn.getOrSetAndHear(SETTINGS_INSTANCE, name, encoded)) ?? null;
}

/** HomeyConf echoes the value as an int. That proves nothing when it is also the failure code, or differs. */
async function configure(board: Board, turn: Turn, { name }: Setting, value: SettingValue): Promise<SettingValue | null> {
  const echo = await turn.call('HomeyConf', { [name]: DIALECTS.readme.encode(value) });
  const expected = Math.trunc(Number(value));
  if (echo === expected && echo !== FAILURE) return value;
  if (echo === FAILURE && expected !== FAILURE) throw new ParticleError('refused', { name, code: String(echo) });
  return find(await reread(board, turn), name).value;
}

/** The board's settings. The library dialect tells their values only one by one, through `readSetting`. */
export function listSettings(board: Board): Promise<Setting[]> {
  return Turn.take(board, (turn) => reread(board, turn));
}

export function readSetting(board: Board, name: string): Promise<Setting> {
  return Turn.take(board, async (turn) => {
    if (turn.description.dialect === 'readme') return find(await reread(board, turn), name);
    const setting = find(turn.description.settings, name);
    return { ...setting, value: await askLibrary(turn, setting) };
  });
}

/** Takes the value as people type it. Fails when the board keeps another one: the library clamps without a word. */
export function changeSetting(board: Board, name: string, typed: unknown): Promise<Setting> {
  return Turn.take(board, async (turn) => {
    const setting = find(turn.description.settings, name);
    const value = readTyped(setting, typed);
    const stored = await (turn.description.dialect === 'readme' ? configure(board, turn, setting, value) : askLibrary(turn, setting, value));
    if (stored === null) throw new ParticleError('no_report', { name });
    const isStored = setting.type === 'number' ? isClose(stored, value) : stored === value;
    if (!isStored) throw new ParticleError('stored_other', { name, stored: String(stored), value: String(value) });
    return { ...setting, value: stored };
  });
}
