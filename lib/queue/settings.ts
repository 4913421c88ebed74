import { isOff, isOneOf, readChoice, readYesNo } from '../input/choices';
import { QueueError } from '../input/errors';
import { readCount, readNumber, readSeconds, readSecondsOrOff, readTimeoutOrOff } from '../input/numbers';
import { type Fields, readEntries } from '../input/objects';
import { readQuietHours } from '../input/quiet-hours';
import type { Limits } from './limits';

/** Times are seconds, and null is off. */
export interface Settings {
  limit: number;
  when_full: 'refuse' | 'drop_oldest';
  when_empty: 'keep' | 'forget';
  gap: number;
  auto_handle: number | null;
  time_limit: number | null;
  auto_attempts: number;
  retry_delay: number;
  expiry: number | null;
  stuck_after: number | null;
  persist: boolean;
  at_once: number;
  quota: number | null;
  quota_period: number;
  retry_growth: number;
  /** As `22:00-07:00`. */
  quiet_hours: string | null;
  /** Words a minute. */
  speech_rate: number;
}

export type SettingId = keyof Settings;

/** Settings to change. One that is present as `undefined` goes back to its default. */
export type SettingsChange = Partial<Settings>;

export const FACTORY_SETTINGS: Readonly<Settings> = {
  limit: 1000,
  when_full: 'refuse',
  when_empty: 'keep',
  gap: 0,
  auto_handle: null,
  time_limit: null,
  auto_attempts: 1,
  retry_delay: 1,
  expiry: null,
  stuck_after: 600,
  persist: false,
  at_once: 1,
  quota: null,
  quota_period: 3600,
  retry_growth: 1,
  quiet_hours: null,
  speech_rate: 150,
};

/** As a default, quiet hours would also silence the doorbell and stop the lamps. */
export const NEVER_A_DEFAULT: readonly SettingId[] = ['quiet_hours'];

const AT_ONCE = ['at once', 'immediately', 'meteen', 'direct'];
export const DEFAULT_WORDS = ['default', 'standaard'];

function readPeriod(value: unknown, field: string): number {
  const seconds = readSeconds(value, field);
  if (seconds === 0) throw new QueueError('amount_zero', { field });
  return seconds;
}

const READERS: { [Id in SettingId]: (value: unknown, field: string, limits: Limits) => Settings[Id] } = {
  limit: (value, field, limits) => readCount(value, field, 1, limits.waiting),
  when_full: (value, field) => readChoice(value, field, {
    refuse: ['refuse the new message', 'weiger', 'weigeren', 'weiger het nieuwe bericht'],
    drop_oldest: [
      'drop the oldest', 'drop the oldest message', 'keep newest',
      'oudste verwijderen', 'verwijder oudste', 'verwijder de oudste', 'verwijder het oudste bericht',
    ],
  }),
  when_empty: (value, field) => readChoice(value, field, {
    keep: ['keep its settings', 'bewaar', 'bewaren', 'behouden', 'bewaar de instellingen'],
    forget: ['forget its settings', 'vergeet', 'vergeten', 'vergeet de instellingen'],
  }),
  gap: (value, field) => readSecondsOrOff(value, field) ?? 0,
  auto_handle: (value, field) => (isOneOf(value, AT_ONCE) ? 0 : readSecondsOrOff(value, field)),
  time_limit: readTimeoutOrOff,
  auto_attempts: (value, field) => readCount(value, field, 1),
  retry_delay: (value, field) => readSecondsOrOff(value, field) ?? 0,
  expiry: readTimeoutOrOff,
  stuck_after: readTimeoutOrOff,
  persist: readYesNo,
  at_once: (value, field) => readCount(value, field, 1, 100),
  quota: (value, field) => (isOff(value) ? null : readCount(value, field, 1, 10_000)),
  quota_period: readPeriod,
  retry_growth: (value, field) => (isOff(value) ? 1 : readNumber(value, field, 1, 100)),
  quiet_hours: readQuietHours,
  speech_rate: (value, field) => readCount(value, field, 30, 600),
};

const SETTING_IDS = Object.keys(READERS) as SettingId[];

/** Reads settings as people type them. One bad value refuses them all. */
export function readSettings(typed: Fields, limits: Limits): SettingsChange {
  return Object.fromEntries([...readEntries(typed, SETTING_IDS, 'setting')].map(([id, value]) => {
    return [id, isOneOf(value, DEFAULT_WORDS) ? undefined : READERS[id](value, id, limits)];
  }));
}

export function withChange(settings: Partial<Settings>, change: SettingsChange): Partial<Settings> {
  return Object.fromEntries(Object.entries({ ...settings, ...change }).filter(([, value]) => value !== undefined));
}
