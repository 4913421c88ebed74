import { parseArgs } from 'node:util';

import { show } from '../values';

export const HELP = `Runs the Flow Queues app in a stand-in for Homey.

Usage: flow-queues [options]     or, in a checkout: npm start -- [options]

  --flows FILE   run the Flows in this file instead of the demo
  --once         exit when the demo, or your Flows, have come to rest
  --port NUMBER  serve the pages and the Web API on this port (default: any free one)
  --help         show this text

The format of a Flow file is in docs/sandbox.md, and examples/ has some.`;

export interface Options {
  help: boolean;
  once: boolean;
  flows?: string;
  port?: number;
}

const OPTIONS = {
  help: { type: 'boolean', short: 'h' }, once: { type: 'boolean' }, flows: { type: 'string' }, port: { type: 'string' },
} as const;

function readPort(text: string): number {
  if (!/^\d+$/.test(text.trim()) || Number(text) > 65_535) throw new Error(`--port needs a number up to 65535, not ${show(text)}`);
  return Number(text);
}

export function readOptions(args: string[]): Options {
  const given = new Map<string, string>();
  for (const token of parseArgs({ args, options: OPTIONS, strict: false, tokens: true }).tokens) {
    if (token.kind === 'positional') throw new Error(`Did not expect ${show(token.value)}. A Flow file goes after --flows`);
    if (token.kind !== 'option') continue;

    const { name, rawName, value } = token;
    if (!Object.hasOwn(OPTIONS, name)) throw new Error(`There is no option ${rawName}. See --help`);
    if (given.has(name)) throw new Error(`${rawName} is given twice`);
    const needsValue = OPTIONS[name as keyof typeof OPTIONS].type === 'string';
    if (needsValue && (!value || value.startsWith('--'))) throw new Error(`${rawName} needs a value. See --help`);
    if (!needsValue && value !== undefined) throw new Error(`${rawName} takes no value`);
    given.set(name, value ?? '');
  }
  const port = given.get('port');
  return { help: given.has('help'), once: given.has('once'), flows: given.get('flows'), port: port ? readPort(port) : undefined };
}
