import type { JSX } from 'preact';
import { titleFormatted as runDevice } from '../../../.homeycompose/flow/actions/device_run.json';
import { titleFormatted as switchDevices } from '../../../.homeycompose/flow/actions/device_switch.json';
import { titleFormatted as announce } from '../../../.homeycompose/flow/actions/message_announce.json';
import { titleFormatted as isFree } from '../../../.homeycompose/flow/conditions/turn_if_free.json';
import { titleFormatted as processing } from '../../../.homeycompose/flow/triggers/message_processing.json';
import { t } from '../homey';
import { BackHeader } from '../parts/header';
import { Fold, Section } from '../parts/section';
import { type Card, FlowCard } from './flow-card';

const START: Card = { part: 'when', title: 'start' };

/** For each job its Flows, and for each Flow its cards. */
const JOBS: Readonly<Record<string, Card[][]>> = {
  announce: [
    [START, { part: 'then', title: announce }],
    [{ part: 'when', title: processing }, { part: 'then', title: 'say' }],
  ],
  lights: [[START, { part: 'then', title: switchDevices }]],
  watering: [[START, { part: 'then', title: runDevice }, { part: 'then', title: runDevice, args: { device: 'second_device' } }]],
  cooldown: [[START, { part: 'and', title: isFree }, { part: 'then', title: 'push' }]],
};

export function Guide(): JSX.Element {
  return (
    <>
      <Section title={t('pages.guide.jobs')} flush>
        {Object.entries(JOBS).map(([job, flows]) => (
          <Fold title={t(`pages.guide.${job}.title`)} hint={t(`pages.guide.${job}.hint`)}>
            {flows.map((cards, index) => (
              <div class="fq-flow">
                {flows.length > 1 && <p class="fq-hint">Flow {index + 1}</p>}
                {cards.map((card) => <FlowCard job={job} card={card} />)}
              </div>
            ))}
            <p class="fq-hint">{t(`pages.guide.${job}.outro`)}</p>
          </Fold>
        ))}
      </Section>
      <Section title={t('pages.guide.know')} flush>
        {['ending', 'holding', 'trouble'].map((topic) => (
          <Fold title={t(`pages.guide.${topic}.title`)}><p class="fq-text">{t(`pages.guide.${topic}.text`)}</p></Fold>
        ))}
      </Section>
    </>
  );
}

export function Welcome(): JSX.Element {
  return (
    <div class="fq-welcome">
      <div class="fq-welcome-art" aria-hidden><i /><i /><i /></div>
      <h2 class="homey-title">{t('pages.guide.welcome')}</h2>
      <p class="fq-text">{t('pages.guide.intro')}</p>
    </div>
  );
}

export function GuidePage(): JSX.Element {
  return (
    <>
      <BackHeader title={t('pages.guide.link')} />
      <main><p class="fq-text fq-footnote">{t('pages.guide.intro')}</p><Guide /></main>
    </>
  );
}
