/** Control characters could move the cursor or forge a line, and direction marks could reorder one. */
const UNPRINTABLE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;
const LONGEST_TEXT = 100;

export type Print = (line: string) => void;

export function quoted(text: string): string {
  return `"${text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text}"`;
}

/** Text that a terminal shows as it is, on one line. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (sign) => (sign === '\n' ? '\\n' : `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`));
}
