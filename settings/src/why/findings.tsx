import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Finding } from '../../../lib/check/findings';
import { fold } from '../../../lib/input/names';
import { configure } from '../actions';
import { useCheck } from '../check';
import { number } from '../format';
import { api, t } from '../homey';
import { Button } from '../parts/button';
import { Notice } from '../parts/notice';

/** More would push the queues out of sight. */
const SHOWN_AT_FIRST = 3;

function FindingNotice({ finding: { id, code, queue, text, fix } }: { finding: Finding }): JSX.Element {
  return (
    <Notice look={['warning', 'alert']} title={t(`pages.finding.${code}`)}>
      <div class="fq-why">
        <p class="fq-text">{text}</p>
        <div class="fq-buttons">
          {fix && <Button look="primary" onPress={() => configure(queue, fix.settings)}>{fix.label}</Button>}
          <Button look="link" onPress={() => api('POST', '/check/dismiss', { id })}>{t('pages.do.dismiss')}</Button>
        </div>
      </div>
    </Notice>
  );
}

/** The mistakes that the Flow check found: all of them, or those about one queue. */
export function Findings({ queue }: { queue?: string }): JSX.Element {
  const [shown, setShown] = useState(SHOWN_AT_FIRST);
  const findings = useCheck()?.findings.filter((finding) => queue === undefined || fold(finding.queue) === fold(queue)) ?? [];
  return (
    <>
      {findings.slice(0, shown).map((finding) => <FindingNotice key={finding.id} finding={finding} />)}
      {findings.length > shown && (
        <p class="fq-more">
          <Button look="link" onPress={() => setShown(Infinity)}>
            {t('pages.finding.more', { count: number(findings.length - shown) })}
          </Button>
        </p>
      )}
    </>
  );
}
