import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Diagnostics } from '../../../lib/pages/diagnostics';
import { useCheck } from '../check';
import { number } from '../format';
import { api, t } from '../homey';
import { Button } from '../parts/button';
import { Section } from '../parts/section';
import { toast } from '../parts/toasts';

function asText(diagnostics: Diagnostics): string {
  return Object.entries(diagnostics)
    .map(([subject, facts]) => [subject, ...Object.entries(facts).map(([fact, value]) => `  ${fact}: ${value}`)].join('\n'))
    .join('\n');
}

/** Homey's frame may keep the clipboard from the page. The text then stays selected, for the phone's own menu. */
async function copy(element: HTMLElement | null): Promise<void> {
  if (!element) return;
  getSelection()?.selectAllChildren(element);
  const isCopied = document.execCommand('copy')
    || await navigator.clipboard?.writeText(element.innerText).then(() => true, () => false);
  toast(t(isCopied ? 'pages.diagnostics.copied' : 'pages.diagnostics.selected'));
}

export function DiagnosticsSection(): JSX.Element {
  const [text, setText] = useState('');
  const report = useRef<HTMLPreElement>(null);
  const dismissed = useCheck()?.dismissed ?? 0;
  return (
    <Section title={t('pages.diagnostics.title')} hint={t('pages.diagnostics.hint')}>
      {text && <pre class="fq-current fq-text fq-report" ref={report}>{text}</pre>}
      <div class="fq-buttons">
        <Button onPress={async () => setText(asText(await api('GET', '/diagnostics')))}>{t('pages.diagnostics.check')}</Button>
        {text && <Button look="primary" onPress={() => copy(report.current)}>{t('pages.do.copy')}</Button>}
        {dismissed > 0 && (
          <Button onPress={() => api('DELETE', '/check/dismissed')}>{t('pages.finding.restore', { count: number(dismissed) })}</Button>
        )}
      </div>
    </Section>
  );
}
