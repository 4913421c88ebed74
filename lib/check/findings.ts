import type { App } from '../homey/app';
import { fold, isPattern } from '../input/names';
import type { Code, Mistake } from './mistakes';
import type { Reading } from './reading';
import type { Role } from './roles';

export interface Finding {
  /** Stays the same for as long as the mistake is there. */
  id: string;
  code: Code;
  queue: string;
  flows: string[];
  text: string;
  closest: string | null;
  /** Settings for the queue that mend it, and the text of a button that sets them. */
  fix: { settings: Record<string, number>; label: string } | null;
}

export interface Findings {
  findings: Finding[];
  /** How many more there are that the user has dismissed. */
  dismissed: number;
  source: Reading['source'];
}

/** What one Flow does with one queue. */
export interface FlowOfQueue {
  name: string;
  enabled: boolean;
  advanced: boolean;
  roles: Role[];
  /** It marks or finishes the queue's messages. */
  marks: boolean;
}

/** By wording. Five seconds fit a sentence, and a button needs less. With 0, messages would overlap again. */
const FIXES: Partial<Record<string, [setting: string, seconds: number]>> = {
  never_marked: ['auto_handle', 5],
  events_never_marked: ['auto_handle', 2],
  marks_at_once: ['gap', 5],
};
const NAMED_FLOWS = 3;

/** Whether the queue's settings, or what scripts do with it, show that all is well. */
export function isExcused({ queues, triggers }: Pick<App, 'queues' | 'triggers'>, mistake: Mistake): boolean {
  const { code, queue: name, onlyInUse, wording } = mistake;
  if (isPattern(name) || code === 'device_gone') return false;
  const queue = queues.inspect(name);
  const { settings, config, waiting, isBusy } = queue;
  if (onlyInUse && queue.processing?.kind !== 'message') return true;
  // Its own runs keep it busy, so only settings show that the name is meant.
  if (wording === 'run_apart') return Object.keys(config.own.settings).length > 0;
  if (wording === 'behind_own_turn') return settings.at_once > 1;
  switch (code) {
    case 'no_listener':
    case 'flow_off': return triggers.unheard.isExempt(queue);
    case 'never_marked': return settings.auto_handle !== null || settings.time_limit !== null || config.gate !== null;
    case 'marks_at_once': return settings.gap > 0 || settings.quota !== null;
    case 'unknown_queue': return isBusy || waiting.size > 0 || config.gate !== null;
    case 'never_resumed': return config.gate !== null;
  }
}

function subjectOf(homey: App['homey'], flows: string[]): string {
  if (flows.length === 0) return homey.__('check.a_flow');
  const names = flows.slice(0, NAMED_FLOWS).map((name) => `"${name}"`).join(', ') + (flows.length > NAMED_FLOWS ? ', …' : '');
  return homey.__(flows.length === 1 ? 'check.flow' : 'check.flows', { names });
}

function flowNames({ uses }: Mistake): string[] {
  return [...new Set(uses.map(({ flow }) => flow))].map(({ name }) => name).filter((name) => name !== '');
}

export function idOf({ code, queue, wording, picked }: Mistake): string {
  return [wording === 'no_listener_but' ? code : wording ?? code, fold(queue), ...picked ? [picked.id] : []].join(':');
}

/** The locale key of a mistake's text, and its tags. */
export function wordingOf(homey: App['homey'], mistake: Mistake): { key: string; tags: Record<string, string> } {
  const { code, queue, closest = '', wording, picked, device } = mistake;
  const tags = { queue, closest, flows: subjectOf(homey, flowNames(mistake)), name: picked?.name ?? device ?? '' };
  return { key: `check.${wording ?? code}`, tags };
}

function fixFor(homey: App['homey'], { code, queue, wording }: Mistake): Finding['fix'] {
  const fix = FIXES[wording ?? code];
  if (!fix || isPattern(queue)) return null;
  const [setting, seconds] = fix;
  return { settings: { [setting]: seconds }, label: homey.__(`check.fix.${setting}`, { seconds: `${seconds}` }) };
}

export function toFinding(homey: App['homey'], mistake: Mistake): Finding {
  const { code, queue, closest = null } = mistake;
  const { key, tags } = wordingOf(homey, mistake);
  const fix = fixFor(homey, mistake);
  return { id: idOf(mistake), code, queue, flows: flowNames(mistake), text: homey.__(key, tags), closest, fix };
}
