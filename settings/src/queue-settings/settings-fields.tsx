import type { JSX } from 'preact';
import type { SettingId, Settings } from '../../../lib/queue/settings';
import { typedTime } from '../format';
import { t } from '../homey';
import { Field } from '../parts/field';

/** In the order shown. A list holds the choices. */
const KINDS: Partial<Record<SettingId, 'count' | 'time' | readonly string[]>> = {
  gap: 'time',
  auto_handle: 'time',
  time_limit: 'time',
  auto_attempts: 'count',
  retry_delay: 'time',
  expiry: 'time',
  stuck_after: 'time',
  limit: 'count',
  when_full: ['refuse', 'drop_oldest'],
  when_empty: ['keep', 'forget'],
  persist: ['true', 'false'],
};

interface Props {
  own: Partial<Settings>;
  /** What holds where nothing is set. */
  inherited: Settings;
  save(id: SettingId, typed: string): Promise<unknown>;
}

function show(id: SettingId, value: Settings[SettingId]): string {
  if (value === null) return t('pages.off');
  if (typeof value !== 'number') return t(`pages.choice.${value}`);
  return KINDS[id] === 'time' ? typedTime(value) : String(value);
}

function SettingField({ id, own, inherited, save }: Props & { id: SettingId }): JSX.Element {
  const kind = KINDS[id] ?? 'count';
  const value = own[id];
  const fallback = t('pages.default', { value: show(id, inherited[id]) });
  const choices = typeof kind === 'string'
    ? undefined
    : { '': fallback, ...Object.fromEntries(kind.map((choice) => [choice, t(`pages.choice.${choice}`)])) };
  const typed = (set: Settings[SettingId]): string => (choices ? String(set) : show(id, set));
  return (
    <Field
      id={id}
      label={t(`pages.setting.${id}.label`)}
      hint={t(`pages.setting.${id}.hint`)}
      value={value === undefined ? '' : typed(value)}
      placeholder={fallback}
      choices={choices}
      save={(text) => save(id, text.trim() || 'default')}
    />
  );
}

/** The settings of one queue, or the defaults for all. */
export function SettingsFields(props: Props): JSX.Element {
  return (
    <>
      <p class="fq-hint">{t('pages.settings_help')}</p>
      <div class="fq-fields">{(Object.keys(KINDS) as SettingId[]).map((id) => <SettingField key={id} id={id} {...props} />)}</div>
    </>
  );
}
