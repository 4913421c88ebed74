import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { BoardSummary, ParticleSummary, Setting } from '../../../lib/drivers/particle/routes';
import { api, messageOf, t, withQuery } from '../homey';
import { Button } from '../parts/button';
import { Field } from '../parts/field';
import { CarefulButton } from '../parts/question';
import { Section } from '../parts/section';
import { useLive } from '../use-live';

/** `problem` says why the board did not tell the value. */
type ShownSetting = Setting & { problem?: string };

function BoardSettings({ board }: { board: BoardSummary }): JSX.Element {
  const [settings, setSettings] = useState<ShownSetting[] | null>(null);

  function show(setting: ShownSetting): void {
    setSettings((all) => (all ?? []).map((other) => (other.name === setting.name ? setting : other)));
  }

  // Only at a press, because each read costs Data Operations. A board of the library dialect tells one value a second.
  async function read(): Promise<void> {
    const listed = await api<Setting[]>('GET', withQuery('/particle/settings', { board: board.id }));
    setSettings(listed);
    for (const setting of listed.filter(({ value }) => value === null)) {
      const path = withQuery('/particle/setting', { board: board.id, name: setting.name });
      show(await api<Setting>('GET', path).catch((error) => ({ ...setting, problem: messageOf(error) })));
    }
  }

  const yesOrNo = { true: t('pages.choice.true'), false: t('pages.choice.false') };
  return (
    <>
      {settings && (
        <div class="fq-fields">
          {settings.map(({ name, type, value, problem }, index) => (
            <Field
              key={name}
              id={`particle-${board.id}-${index}`}
              label={name}
              hint={problem ?? t(`particle.types.${type}`)}
              value={String(value ?? '')}
              choices={type === 'boolean' ? { ...value === null && { '': '' }, ...yesOrNo } : undefined}
              save={async (typed) => show(await api<Setting>('PUT', '/particle/setting', { board: board.id, name, value: typed }))}
            />
          ))}
        </div>
      )}
      <div class="fq-buttons"><Button onPress={read}>{t(`particle.page.${settings ? 'read_again' : 'show_settings'}`)}</Button></div>
    </>
  );
}

function Board({ board }: { board: BoardSummary }): JSX.Element {
  return (
    <>
      <h3 class="fq-name fq-text">{board.name}</h3>
      {board.problem && <p class="fq-hint fq-toned fq-warning">{board.problem}</p>}
      {!board.problem && (board.hasSettings ? <BoardSettings board={board} /> : <p class="fq-hint">{t('particle.page.no_settings')}</p>)}
    </>
  );
}

function LogOut(): JSX.Element {
  return (
    <div class="fq-buttons">
      <CarefulButton
        label={t('particle.page.log_out')} question={t('particle.page.log_out_warning')} yes={t('particle.page.log_out_confirm')}
        onYes={() => api('DELETE', '/particle/login')}
      />
    </div>
  );
}

function describeAccount({ account, username }: ParticleSummary): string {
  if (account !== 'logged_in') return t(`particle.errors.${account}`);
  return username === null ? t('particle.page.logged_in_token') : t('particle.page.logged_in', { username });
}

/** Most homes have no Particle account, and see nothing of this. */
export function ParticleSection(): JSX.Element | null {
  const { data } = useLive<ParticleSummary>('/particle');
  if (!data || (data.account === 'logged_out' && data.boards.length === 0)) return null;
  return (
    <Section title="Particle">
      <p class="fq-text">{describeAccount(data)}</p>
      {data.account !== 'logged_out' && <LogOut />}
      {data.webhookProblem && <p class="fq-hint fq-toned fq-warning">{t('particle.page.webhook', { reason: data.webhookProblem })}</p>}
      {data.account === 'logged_in' && data.boards.map((board) => <Board key={board.id} board={board} />)}
    </Section>
  );
}
