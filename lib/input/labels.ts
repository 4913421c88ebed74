export type Label = Readonly<{ en: string; nl: string }>;

/** The words that the user sees for a choice, by field and id. Errors and pages show them, and they are taken as input. */
const LABELS: Record<string, Record<string, Label> | undefined> = {
  setting: {
    gap: { en: 'Time between messages', nl: 'Tijd tussen berichten' },
    auto_handle: { en: 'Handle automatically after', nl: 'Automatisch afhandelen na' },
    at_once: { en: 'How many at a time', nl: 'Aantal tegelijk' },
    quiet_hours: { en: 'Quiet hours', nl: 'Stille uren' },
    quota: { en: 'Quota', nl: 'Quotum' },
    quota_period: { en: 'Quota period', nl: 'Periode van het quotum' },
    persist: { en: 'Keep messages after a restart', nl: 'Berichten bewaren na een herstart' },
    speech_rate: { en: 'Speech rate', nl: 'Spreektempo' },
    time_limit: { en: 'Time limit', nl: 'Tijdslimiet' },
    auto_attempts: { en: 'Automatic attempts', nl: 'Automatische pogingen' },
    retry_delay: { en: 'Retry delay', nl: 'Wachttijd tussen pogingen' },
    retry_growth: { en: 'Retry delay multiplier', nl: 'Groeifactor van de wachttijd' },
    stuck_after: { en: 'Warn when stuck for', nl: 'Waarschuw bij vastlopen na' },
    expiry: { en: 'Expiry', nl: 'Vervaltijd' },
    limit: { en: 'Limit on waiting messages', nl: 'Limiet van wachtende berichten' },
    when_full: { en: 'When full', nl: 'Als de wachtrij vol is' },
    when_empty: { en: 'When empty', nl: 'Als de wachtrij leeg is' },
    per_second: { en: 'Triggers per second', nl: 'Triggers per seconde' },
    per_minute: { en: 'Triggers per minute', nl: 'Triggers per minuut' },
  },
  when_full: {
    refuse: { en: 'refuse the new message', nl: 'weiger het nieuwe bericht' },
    drop_oldest: { en: 'remove the oldest message', nl: 'verwijder het oudste bericht' },
  },
  when_empty: {
    keep: { en: 'keep its settings', nl: 'bewaar de instellingen' },
    forget: { en: 'forget its settings', nl: 'vergeet de instellingen' },
  },
  on_duplicate: {
    replace: { en: 'replace the waiting message', nl: 'vervang het wachtende bericht' },
    skip: { en: 'skip if one waits', nl: 'sla over als er een wacht' },
    skip_while_busy: { en: 'skip if one waits or is processing', nl: 'sla over als er een wacht of bezig is' },
    append: { en: 'add to the waiting message', nl: 'voeg toe aan het wachtende bericht' },
  },
  unit: {
    seconds: { en: 'seconds', nl: 'seconden' },
    minutes: { en: 'minutes', nl: 'minuten' },
    hours: { en: 'hours', nl: 'uur' },
    days: { en: 'days', nl: 'dagen' },
  },
  state: {
    on: { en: 'on', nl: 'aan' },
    off: { en: 'off', nl: 'uit' },
  },
};

/** Undefined for a choice that has only an id. */
export function labelOf(field: string, id: string): Label | undefined {
  return LABELS[field]?.[id];
}
