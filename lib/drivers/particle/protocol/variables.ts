import { ParticleError } from '../errors';
import { CutOff, entriesOf, Entry, Loose, pairsOf, readLoose, toBoolean, toNumber } from './loose-json';

export type SettingType = 'boolean' | 'integer' | 'number';
export type SettingValue = boolean | number;

export interface Setting {
  name: string;
  type: SettingType;
  /** Null where HomeyConfs does not tell. */
  value: SettingValue | null;
}

export interface Action {
  instance: string;
  handle: string;
  description: string;
}

const SETTING_TYPES = new Map<string, SettingType>([
  ['0', 'boolean'], ['bool', 'boolean'], ['boolean', 'boolean'],
  ['1', 'integer'], ['int', 'integer'], ['integer', 'integer'],
  ['2', 'number'], ['float', 'number'], ['double', 'number'], ['null', 'number'],
]);

function unreadable(variable: string, raw: unknown, code: 'unreadable' | 'cut_off' = 'unreadable'): ParticleError {
  const text = String(raw);
  return new ParticleError(code, { variable, text: text.length > 80 ? `${text.slice(0, 80)}…` : text });
}

/** An absent variable reads as an empty one. */
function read<T>(variable: string, raw: unknown, interpret: (value: Loose) => T): T {
  try {
    return interpret(readLoose(String(raw ?? '')));
  } catch (error) {
    throw unreadable(variable, raw, error instanceof CutOff ? 'cut_off' : 'unreadable');
  }
}

function textOf(value: Loose | undefined): string {
  if (typeof value !== 'string') throw new SyntaxError('Expected text');
  return value.trim();
}

export function toSettingValue(type: SettingType, value: Loose): SettingValue | undefined {
  return type === 'boolean' ? toBoolean(value) : toNumber(value);
}

/** Whether the board wants to talk to Homey. The firmware library always says 0, and means yes. */
export function readApi(raw: unknown): boolean {
  const word = String(raw).trim().toLowerCase();
  if (!['true', 'false', '0', '1'].includes(word)) throw unreadable('HomeyAPI', raw);
  return word !== 'false';
}

/** The class of each instance, as the board spells it. */
export function readClasses(raw: unknown): Map<string, string> {
  if (typeof raw === 'string' && /^[\p{L}\d _-]+$/u.test(raw.trim())) return new Map([['0', raw.trim()]]);
  return read('HomeyClass', raw, (group) => new Map(
    entriesOf(group).map(({ key, value }, position) => [key ?? String(position), textOf(value ?? '')]),
  ));
}

/** The capabilities of each instance, as the board spells them. */
export function readCapabilities(raw: unknown): Map<string, string[]> {
  const namesOf = (list: Loose): string[] => entriesOf(list).map(({ key, value }) => {
    if (key !== undefined) throw new SyntaxError('Expected a list');
    return textOf(value);
  });

  return read('HomeyCaps', raw, (group) => {
    const isListOfLists = Array.isArray(group) && entriesOf(group).every(({ key }) => key === undefined)
      && group.length > 1 && group.every(({ value }) => Array.isArray(value));
    const entries = isListOfLists ? group.map(({ value }, position) => ({ key: String(position), value })) : entriesOf(group);
    const instances = new Map<string, string[]>();
    for (const { key = '0', value } of entries) instances.set(key, [...instances.get(key) ?? [], ...namesOf(value)]);
    return instances;
  });
}

function readSetting(record: Entry[]): Setting {
  const [first, second, ...rest] = record;
  const hasCommaForColon = first?.key === undefined && first?.value === 'n' && second !== undefined && second.key === undefined;
  const fields = new Map(pairsOf(hasCommaForColon ? [{ key: 'n', value: second.value }, ...rest] : record));
  const name = textOf(fields.get('n') ?? fields.get('c'));
  const type = SETTING_TYPES.get(String(fields.get('t')).trim().toLowerCase());
  if (!name || !type) throw new SyntaxError('Expected a name and a type');
  return { name, type, value: toSettingValue(type, fields.get('v') ?? null) ?? null };
}

function settingsIn(group: Loose): Setting[] {
  if (!Array.isArray(group)) throw new SyntaxError('Expected a group');
  const isRecord = group.some(({ value }) => !Array.isArray(value));
  return isRecord ? [readSetting(group)] : group.flatMap(({ value }) => settingsIn(value));
}

export function readSettings(raw: unknown): Setting[] {
  return read('HomeyConfs', raw, settingsIn);
}

function toAction(instance: string, handle: string, text: Loose): Action {
  return { instance, handle, description: textOf(text) || handle };
}

export function readActions(raw: unknown): Action[] {
  return read('HomeyActs', raw, (group) => pairsOf(group).flatMap(([key, value]) => (
    Array.isArray(value) ? pairsOf(value).map(([handle, text]) => toAction(key, handle, text)) : [toAction('0', key, value)]
  )));
}
