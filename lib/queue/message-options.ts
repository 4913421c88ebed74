import { readChoice, readYesNo } from '../input/choices';
import { fold, readKey } from '../input/names';
import { readSeconds, readTimeoutOrOff } from '../input/numbers';
import { isBlank, readText } from '../input/text';
import type { Task } from './tasks';

export type DuplicateRule = 'replace' | 'skip' | 'skip_while_busy' | 'append';

/** Options as they come from a card or a route. Each may be left blank. */
export interface TypedOptions {
  key?: unknown;
  on_duplicate?: unknown;
  urgent?: unknown;
  delay?: unknown;
  seconds?: unknown;
  expiry?: unknown;
  source?: unknown;
  subject?: unknown;
}

/** What most messages do without. Times are seconds. */
export interface MessageOptions {
  /** As typed. Empty without a key. */
  readonly key: string;
  readonly foldedKey: string;
  readonly onDuplicate: DuplicateRule;
  readonly urgent: boolean;
  readonly delay: number;
  readonly seconds: number | null;
  readonly expiry: number | null;
  readonly source: string;
  readonly subject: string;
  readonly task: Task | null;
}

export function readOptions(typed: TypedOptions, task: Task | null = null): MessageOptions {
  const key = isBlank(typed.key) ? '' : readKey(typed.key);
  return {
    key,
    foldedKey: fold(key),
    onDuplicate: isBlank(typed.on_duplicate) ? 'replace' : readChoice<DuplicateRule>(typed.on_duplicate, 'on_duplicate', {
      replace: ['vervang', 'vervangen'],
      skip: ['overslaan', 'sla over'],
      skip_while_busy: ['overslaan indien bezig'],
      append: ['toevoegen', 'samenvoegen'],
    }),
    urgent: !isBlank(typed.urgent) && readYesNo(typed.urgent, 'urgent'),
    delay: isBlank(typed.delay) ? 0 : readSeconds(typed.delay, 'delay'),
    seconds: isBlank(typed.seconds) ? null : readSeconds(typed.seconds, 'seconds'),
    expiry: isBlank(typed.expiry) ? null : readTimeoutOrOff(typed.expiry, 'expiry'),
    source: readText(typed.source ?? '', 'source'),
    subject: readText(typed.subject ?? '', 'subject'),
    task,
  };
}

/** Shared by every message without options, to keep those small. */
export const NO_OPTIONS = readOptions({});
