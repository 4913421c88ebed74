import { labelOf } from '../../../lib/input/labels';
import type { SettingId, Settings } from '../../../lib/queue/settings';
import { dotted, typedTime } from '../format';
import { inLanguage, t } from '../homey';

/** A list holds the choices. */
export const KINDS: Readonly<Record<SettingId, 'number' | 'time' | 'text' | readonly string[]>> = {
  auto_handle: 'time',
  gap: 'time',
  persist: ['true', 'false'],
  at_once: 'number',
  speech_rate: 'number',
  quiet_hours: 'text',
  quota: 'number',
  quota_period: 'time',
  time_limit: 'time',
  auto_attempts: 'number',
  retry_delay: 'time',
  retry_growth: 'number',
  stuck_after: 'time',
  expiry: 'time',
  limit: 'number',
  when_full: ['refuse', 'drop_oldest'],
  when_empty: ['keep', 'forget'],
};

/** The same words as on the card that changes a setting. */
export function settingName(id: string): string {
  return inLanguage(labelOf('setting', id));
}

/** A setting's value, in a form that the app reads back. */
export function valueText(id: SettingId, value: Settings[SettingId]): string {
  if (value === null) return t('pages.off');
  if (KINDS[id] === 'time') return typedTime(Number(value));
  if (typeof KINDS[id] === 'string') return String(value);
  return id === 'persist' ? t(`pages.choice.${value}`) : inLanguage(labelOf(id, String(value)));
}

/** Those of `ids` that are set, on one line. */
export function summaryOf(settings: Partial<Settings>, ids = Object.keys(KINDS) as readonly SettingId[]): string {
  return dotted(...ids.map((id) => settings[id] !== undefined && `${settingName(id)}: ${valueText(id, settings[id])}`));
}
