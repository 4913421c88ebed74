import type { JSX } from 'preact';
import type { AppSettings } from '../../../lib/api/views';
import { COMMANDS, PROPERTIES } from '../../../lib/api/control/words';
import { FACTORY_SETTINGS, NEVER_A_DEFAULT } from '../../../lib/queue/settings';
import { api, t } from '../homey';
import { StorageNotice } from '../overview/app-notices';
import { ParticleSection } from './particle-section';
import { Field } from '../parts/field';
import { Loaded } from '../parts/loaded';
import { Fold, Section } from '../parts/section';
import { SettingsFields } from '../queue-settings/settings-fields';
import { useLive } from '../use-live';
import { BudgetFold } from './budget-fold';
import { DiagnosticsSection } from './diagnostics-section';
import { ForgetFold } from './forget-fold';

/** The budget's use also changes when nothing happens, and then no push comes. */
const USAGE_POLL_MS = 2000;
const WORD_GROUPS = { properties: PROPERTIES, commands: COMMANDS, queues: ['default', 'all'] as const };

function MQueueFields({ settings: { words, persist_gates: persistGates } }: { settings: AppSettings }): JSX.Element {
  return (
    <>
      <p class="fq-hint">{t('pages.words.hint')}</p>
      <Field
        id="persist_gates"
        label={t('pages.words.persist')}
        value={String(persistGates)}
        choices={{ true: t('pages.choice.true'), false: t('pages.choice.false') }}
        save={(persist) => api('PUT', '/settings/gates', { persist })}
      />
      {Object.entries(WORD_GROUPS).map(([group, ids]) => (
        <fieldset class="homey-form-fieldset">
          <legend class="homey-form-legend">{t(`pages.words.${group}`)}</legend>
          <div class="fq-fields fq-pairs">
            {ids.map((id) => (
              <Field
                id={`word-${id}`} label={id} placeholder={id} value={words[id] === id ? '' : words[id]}
                save={(word) => api('PUT', '/settings/words', { [id]: word })}
              />
            ))}
          </div>
        </fieldset>
      ))}
    </>
  );
}

export function PreferencesTab(): JSX.Element {
  const live = useLive<AppSettings>('/settings', USAGE_POLL_MS);
  return (
    <Loaded live={live}>
      {(settings) => (
        <>
          <StorageNotice problem={settings.problem} />
          <SettingsFields
            title={t('pages.defaults')} own={settings.editedDefaults} inherited={FACTORY_SETTINGS} without={NEVER_A_DEFAULT}
            save={(id, typed) => api('PUT', '/settings/defaults', { [id]: typed })}
          />
          <DiagnosticsSection />
          <ParticleSection />
          <Section title={t('pages.experts')} flush>
            <ForgetFold />
            <BudgetFold settings={settings} />
            <Fold title={t('pages.words.title')}><MQueueFields settings={settings} /></Fold>
          </Section>
        </>
      )}
    </Loaded>
  );
}
