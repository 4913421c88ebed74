import type { JSX } from 'preact';
import type { SettingId, Settings } from '../../../lib/queue/settings';
import { t } from '../homey';
import { Field } from '../parts/field';
import { Fold, Section } from '../parts/section';
import { KINDS, settingName, summaryOf, valueText } from './setting-text';

/** By what they are for, the common ones first. */
const GROUPS: Readonly<Record<string, readonly SettingId[]>> = {
  basics: ['auto_handle', 'gap', 'at_once', 'speech_rate'],
  waiting: ['persist', 'expiry', 'limit', 'when_full', 'when_empty'],
  holding: ['quiet_hours', 'quota', 'quota_period'],
  failing: ['time_limit', 'auto_attempts', 'retry_delay', 'retry_growth', 'stuck_after'],
};

interface Props {
  title: string;
  own: Partial<Settings>;
  /** What holds where nothing is set. */
  inherited: Settings;
  without?: readonly SettingId[];
  save(id: SettingId, typed: string): Promise<unknown>;
}

function SettingField({ id, own, inherited, save }: Props & { id: SettingId }): JSX.Element {
  const kind = KINDS[id];
  const value = own[id];
  // Quiet hours make a queue keep its messages, unless it says otherwise.
  const fallback = t('pages.default', { value: valueText(id, id === 'persist' && own.quiet_hours ? true : inherited[id]) });
  const choices = typeof kind === 'string'
    ? undefined
    : { '': fallback, ...Object.fromEntries(kind.map((choice) => [choice, valueText(id, choice)])) };
  const typed = (set: Settings[SettingId]): string => (choices ? String(set) : valueText(id, set));
  return (
    <Field
      id={id}
      label={settingName(id)}
      hint={t(`pages.setting.${id}`)}
      value={value === undefined ? '' : typed(value)}
      placeholder={fallback}
      choices={choices}
      save={(text) => save(id, text.trim() || 'default')}
    />
  );
}

/** The settings of one queue, or the defaults for all. A closed group shows what is set in it. */
export function SettingsFields(props: Props): JSX.Element {
  return (
    <Section title={props.title} flush>
      {Object.entries(GROUPS).map(([group, all]) => {
        const ids = all.filter((id) => !props.without?.includes(id));
        return (
          <Fold title={t(`pages.group.${group}`)} hint={summaryOf(props.own, ids) || t(`pages.group.${group}_hint`)}>
            <div class="fq-fields">{ids.map((id) => <SettingField key={id} id={id} {...props} />)}</div>
            <p class="fq-hint fq-current">{t('pages.settings_help')}</p>
          </Fold>
        );
      })}
    </Section>
  );
}
