/** Control characters could move the cursor or forge a line, and direction marks could reorder one. */
const UNPRINTABLE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

export type Print = (line: string) => void;

/** Text that a terminal shows as it is, on one line. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (sign) => (sign === '\n' ? '\\n' : `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`));
}
