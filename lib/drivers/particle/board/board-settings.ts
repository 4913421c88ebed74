import { readYesNo } from '../../../input/choices';
import { readCount, readNumber } from '../../../input/numbers';
import type { Board } from './board';
import { DIALECTS, isClose, SETTINGS_INSTANCE } from '../protocol/dialects';
import { ParticleError } from '../errors';
import { Conversation } from './conversation';
import { readSettings, Setting, SettingValue, toSettingValue } from '../protocol/variables';

/** Null when the board has not told. */
type Stored = SettingValue | null;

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

async function reread(board: Board, conversation: Conversation): Promise<Setting[]> {
  conversation.description.settings = readSettings(await conversation.cloud.readVariable(board.id, 'HomeyConfs'));
  return conversation.description.settings;
}

async function askLibrary(conversation: Conversation, { name, type }: Setting, value?: SettingValue): Promise<Stored> {
  const encoded = value === undefined ? undefined : DIALECTS.library.encode(value);
  return toSettingValue(type, await conversation.getOrSetAndHear(SETTINGS_INSTANCE, name, encoded)) ?? null;
}

/** HomeyConf echoes the value as an int. That proves nothing when it is also the failure code, or differs. */
async function configure(board: Board, conversation: Conversation, { name }: Setting, value: SettingValue): Promise<Stored> {
  const echo = await conversation.call('HomeyConf', { [name]: DIALECTS.readme.encode(value) });
  const expected = Math.trunc(Number(value));
  if (echo === expected && echo !== FAILURE) return value;
  if (echo === FAILURE && expected !== FAILURE) throw new ParticleError('refused', { name, code: String(echo) });
  return find(await reread(board, conversation), name).value;
}

/** The board's settings. The library dialect tells their values only one by one, through `readSetting`. */
export function listSettings(board: Board): Promise<Setting[]> {
  return Conversation.hold(board, (conversation) => reread(board, conversation));
}

export function readSetting(board: Board, name: string): Promise<Setting> {
  return Conversation.hold(board, async (conversation) => {
    if (conversation.description.dialect === 'readme') return find(await reread(board, conversation), name);
    const setting = find(conversation.description.settings, name);
    return { ...setting, value: await askLibrary(conversation, setting) };
  });
}

/** Takes the value as people type it. Fails when the board keeps another one: the library clamps without a word. */
export function changeSetting(board: Board, name: string, typed: unknown): Promise<Setting> {
  return Conversation.hold(board, async (conversation) => {
    const setting = find(conversation.description.settings, name);
    const value = readTyped(setting, typed);
    const stored = await (conversation.description.dialect === 'readme' ? configure(board, conversation, setting, value) : askLibrary(conversation, setting, value));
    if (stored === null) throw new ParticleError('no_report', { name });
    const isStored = setting.type === 'number' ? isClose(stored, value) : stored === value;
    if (!isStored) throw new ParticleError('stored_other', { name, stored: String(stored), value: String(value) });
    return { ...setting, value: stored };
  });
}
