import { createHash } from 'node:crypto';

/** A UUID that depends only on its parts, so that a seeded test meets the same ids on each run. */
export function uuidOf(...parts: Array<string | number>): string {
  return createHash('sha256').update(parts.join(' ')).digest('hex')
    .replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, '$1-$2-4$3-8$4-$5');
}
