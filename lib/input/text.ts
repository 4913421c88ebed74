import { QueueError } from './errors';
import { MAX_MESSAGE_BYTES } from './limits';

/** An optional argument that was left out arrives in any of these forms. */
export function isBlank(value: unknown): boolean {
  return value === undefined || value === null || (typeof value === 'string' && value.trim() === '');
}

/** Text arguments take number and yes/no tags too. */
export function readText(value: unknown, field: string): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'boolean' || Number.isFinite(value)) return String(value);
  throw new QueueError(value === undefined || value === null ? 'missing' : 'not_text', { field });
}

/** Text without its outer spaces, which may not be blank. */
export function readTrimmed(value: unknown, field: string): string {
  const text = readText(value, field).trim();
  if (text === '') throw new QueueError('missing', { field });
  return text;
}

export function fitsInMessage(text: string): boolean {
  // No UTF-16 unit takes more than three bytes, so short texts need no count.
  return text.length * 3 <= MAX_MESSAGE_BYTES || Buffer.byteLength(text) <= MAX_MESSAGE_BYTES;
}

export function readMessageText(value: unknown): string {
  const text = readText(value, 'message');
  if (fitsInMessage(text)) return text;
  throw new QueueError('message_too_large', { field: 'message', bytes: Buffer.byteLength(text), max: MAX_MESSAGE_BYTES });
}
