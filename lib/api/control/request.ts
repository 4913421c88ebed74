import { isNo } from '../../input/choices';
import { readTarget } from '../../input/names';
import type { Fields } from '../../input/objects';
import { isBlank, readMessageText } from '../../input/text';
import { COMMANDS, type CommandId, isWord, type Property, type Words } from './words';

/** One m-queue message, read with the user's words. */
export type Request = { topic: string } & (
  | { kind: 'data'; text: string; hasPayload: boolean }
  | { kind: 'command'; command: CommandId; value: unknown }
  | { kind: 'unknown'; word: string }
);

function asText(payload: unknown): string {
  return typeof payload === 'string' ? payload : JSON.stringify(payload) ?? '';
}

export function readRequest(body: Fields, words: Words): Request {
  const read = (property: Property): unknown => {
    const names = Object.keys(body);
    const name = names.find((key) => key === words[property]) ?? names.find((key) => isWord(key, words[property]));
    return name === undefined ? undefined : body[name];
  };

  const topic = isBlank(read('topic')) ? words.default : readTarget(read('topic'));
  const control = read('control');
  const payload = read('payload');
  if (isBlank(control) || isNo(control)) {
    return { topic, kind: 'data', text: readMessageText(asText(payload)), hasPayload: payload !== undefined };
  }

  const word = asText(payload ?? '');
  const command = COMMANDS.find((id) => isWord(word, words[id]));
  return command ? { topic, kind: 'command', command, value: read('value') } : { topic, kind: 'unknown', word };
}
