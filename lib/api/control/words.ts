import { QueueError, quote } from '../../input/errors';
import { fold, readLabel, readName } from '../../input/names';
import { type Fields, readEntries } from '../../input/objects';
import { isBlank } from '../../input/text';

export const PROPERTIES = ['topic', 'payload', 'control', 'value'] as const;
export const COMMANDS = [
  'trigger', 'flush', 'peek', 'drop', 'reset', 'delete', 'pause', 'resume', 'maximum', 'newest', 'protect', 'status',
] as const;
const QUEUE_NAMES = ['default', 'all'] as const;
const GROUPS = [PROPERTIES, COMMANDS, QUEUE_NAMES];

export type Property = typeof PROPERTIES[number];
export type CommandId = typeof COMMANDS[number];
type WordId = Property | CommandId | typeof QUEUE_NAMES[number];

/** What each property, command and special queue is called. All match as queue names do, in any case. */
export type Words = Readonly<Record<WordId, string>>;

export const DEFAULT_WORDS = Object.fromEntries(GROUPS.flat().map((id) => [id, id])) as Words;

export function isWord(text: string, word: string): boolean {
  return fold(text.trim()) === fold(word);
}

function readWord(id: WordId, value: unknown): string {
  if (isBlank(value)) return id;
  return id === 'default' ? readName(value) : readLabel(value, 'word');
}

/** Gives `words` with the changes; a blank word goes back to its default. One bad word refuses them all. */
export function changeWords(words: Words, typed: Fields): Words {
  const changed = { ...words };
  for (const [id, value] of readEntries(typed, GROUPS.flat(), 'word')) changed[id] = readWord(id, value);
  for (const group of GROUPS) {
    const used = group.map((id) => changed[id]);
    const repeated = used.find((word, index) => used.slice(0, index).some((earlier) => isWord(word, earlier)));
    if (repeated !== undefined) throw new QueueError('used_twice', { field: 'word', value: quote(repeated) });
  }
  return changed;
}
