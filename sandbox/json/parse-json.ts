import { checkSyntax } from './check-syntax';

/** UTF-16 is known by its byte-order mark, or else by the zero byte beside the first character. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return 'utf-8';
}

function decode(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  try {
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
    if (text.includes('\0')) throw new Error('A zero is no text');
    return text;
  } catch {
    const [before = ''] = new TextDecoder(encoding).decode(bytes).replaceAll('\0', '\ufffd').split('\ufffd');
    throw new Error(`line ${before.split(/\r\n?|\n/).length}: this is not UTF-8 or UTF-16 text. Save it as UTF-8`);
  }
}

/** Reads JSON as editors save it. An error names the line. */
export function parseJson(bytes: Uint8Array): unknown {
  const text = decode(bytes);
  checkSyntax(text);
  return JSON.parse(text);
}
