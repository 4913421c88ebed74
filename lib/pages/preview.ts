const PREVIEW_CHARACTERS = 200;

/** The start of a text, for lists. */
export function preview(text: string): string {
  if (text.length <= PREVIEW_CHARACTERS) return text;
  const start = text.slice(0, PREVIEW_CHARACTERS).replace(/[\ud800-\udbff]$/, '');
  // A copy, because a slice would keep the whole text in memory.
  return Buffer.from(`${start}…`, 'utf16le').toString('utf16le');
}
