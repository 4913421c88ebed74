/*
 * Firmware builds its JSON with sprintf, and the protocol's own examples are not valid JSON.
 * So here `{}` and `[]` are the same thing, a group of entries with or without a key, and commas are optional.
 */

export type Scalar = string | number | boolean | null;
export type Loose = Scalar | Entry[];

export interface Entry {
  key?: string;
  value: Loose;
}

/** The text ended inside a group or a string. */
export class CutOff extends SyntaxError {}

const MAX_DEPTH = 8;
const CLOSERS = new Map([['{', '}'], ['[', ']']]);
const WORDS = new Map<string, Scalar>([['true', true], ['false', false], ['null', null]]);
const TOKEN = /"(?:[^"\\]|\\.)*"|'[^']*'|[“”][^“”]*[“”]|‘[^’]*’|[{}[\]:"'“”‘]|[^\s\0,{}[\]:"'“”‘]+/gs;
const QUOTE = /^["'“”‘]/;
const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

function unquote(token: string): string {
  if (token.length === 1) throw new CutOff();
  // eslint-disable-next-line no-control-regex
  return token.startsWith('"') ? JSON.parse(token.replace(/[\0-\x1f]/g, ' ')) : token.slice(1, -1);
}

function readScalar(token: string): Scalar {
  if (QUOTE.test(token)) return unquote(token);
  if (/^[{}[\]:]$/.test(token)) throw new SyntaxError(`Unexpected ${token}`);
  if (DECIMAL.test(token)) return Number(token);
  const word = WORDS.get(token.toLowerCase());
  return word === undefined ? token : word;
}

/** Throws a SyntaxError for what it cannot read. Text without any token is an empty group. */
export function readLoose(text: string): Loose {
  const tokens = (text.match(TOKEN) ?? []).reverse();

  function readValue(depth: number): Loose {
    const token = tokens.pop();
    if (token === undefined) throw new CutOff();
    const closer = CLOSERS.get(token);
    if (!closer) return readScalar(token);
    if (depth === MAX_DEPTH) throw new SyntaxError('Nested too deeply');

    const entries: Entry[] = [];
    while (tokens.at(-1) !== closer) {
      const value = readValue(depth + 1);
      if (tokens.at(-1) === ':' && !Array.isArray(value)) {
        tokens.pop();
        entries.push({ key: String(value).trim(), value: readValue(depth + 1) });
      } else {
        entries.push({ value });
      }
    }
    tokens.pop();
    return entries;
  }

  const value = tokens.length > 0 ? readValue(0) : [];
  if (tokens.length > 0) throw new SyntaxError('Text after the end');
  return value;
}

/** The entries of a group, with groups that have no key opened up: `{["0":1]}` and `[{"0":1}]` read as `{"0":1}`. */
export function entriesOf(value: Loose): Entry[] {
  if (!Array.isArray(value)) return [{ value }];
  return value.flatMap((entry) => (entry.key === undefined ? entriesOf(entry.value) : [entry]));
}

/** The same, where every entry needs a key. A stray value may be half of a number, as in `"dim":0,5`. */
export function pairsOf(group: Loose): [string, Loose][] {
  return entriesOf(group).map(({ key, value }) => {
    if (key === undefined) throw new SyntaxError('A value without a name');
    return [key, value];
  });
}

/** A finite number, also from text or a boolean. */
export function toNumber(value: Loose): number | undefined {
  if (value === null || Array.isArray(value) || (typeof value === 'string' && !DECIMAL.test(value.trim()))) return undefined;
  return Number.isFinite(Number(value)) ? Number(value) : undefined;
}

/** A boolean, also from text or a number. As in C, every number but 0 is true. */
export function toBoolean(value: Loose): boolean | undefined {
  const word = typeof value === 'string' ? WORDS.get(value.trim().toLowerCase()) : undefined;
  const number = toNumber(word ?? value);
  return number === undefined ? undefined : number !== 0;
}
