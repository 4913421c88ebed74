import { show } from '../values';

const MAX_DEPTH = 100;
const SPACE = /[ \t\r\n]*/y;
// eslint-disable-next-line no-control-regex
const STRING = /"[^"\\\u0000-\u001f]*(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})[^"\\\u0000-\u001f]*)*"/y;
const LITERAL = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;

const HINTS: Array<[RegExp, string]> = [
  [/^\/[/*]/, 'JSON has no comments'],
  [/^['“”„‘’]/, 'use straight double quotes'],
  [/^"/, 'text must end on its own line, and a backslash is written \\\\'],
  [/^\s/, 'this is not an ordinary space'],
];

/**
 * Throws at the first fault in JSON text. `JSON.parse` often gives no position, and of a name
 * that is there twice it silently keeps the last.
 */
export function checkSyntax(text: string): void {
  let index = 0;

  function fail(problem: string, position = index): never {
    const lines = text.slice(0, position).split(/\r\n?|\n/);
    throw new Error(`line ${lines.length}, column ${(lines.at(-1) ?? '').length + 1}: ${problem}`);
  }

  function match(pattern: RegExp): string | undefined {
    pattern.lastIndex = index;
    const found = pattern.exec(text)?.[0];
    index += found?.length ?? 0;
    return found;
  }

  function take(sign: string): boolean {
    match(SPACE);
    const found = text[index] === sign;
    if (found) index += 1;
    return found;
  }

  function expected(what: string): never {
    const [rest = ''] = text.slice(index, index + 20).split(/[\r\n]/);
    STRING.lastIndex = index;
    const hint = STRING.test(text) ? undefined : HINTS.find(([pattern]) => pattern.test(rest))?.[1];
    return fail(`expected ${what}, but found ${rest ? show(rest) : 'the end'}${hint ? ` (${hint})` : ''}`);
  }

  function items(close: string, item: () => void): void {
    if (take(close)) return;
    do {
      const comma = index - 1;
      if (take(close)) fail(`remove this comma before ${close}`, comma);
      item();
    } while (take(','));
    if (!take(close)) expected(`a comma or ${close}`);
  }

  function value(depth: number): void {
    if (depth > MAX_DEPTH) fail(`this is nested more than ${MAX_DEPTH} deep`);
    if (take('[')) {
      items(']', () => value(depth + 1));
    } else if (take('{')) {
      const names = new Set<string>();
      items('}', () => {
        const name = match(STRING) ?? expected('a name in double quotes');
        if (names.has(JSON.parse(name))) fail(`${name} is there twice`, index - name.length);
        names.add(JSON.parse(name));
        if (!take(':')) expected('a colon');
        value(depth + 1);
      });
    } else if (!match(STRING) && !match(LITERAL)) {
      expected('a value');
    }
  }

  value(0);
  match(SPACE);
  if (index < text.length) expected('nothing more');
}
