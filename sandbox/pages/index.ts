import { readFile } from 'node:fs/promises';
import type { ServerResponse } from 'node:http';
import path from 'node:path';

import type { Exchange, Handler } from '../server/exchange';
import { HttpError, sendJson } from '../server/http';

const OWN_FILES = path.join(__dirname, '..', '..', 'sandbox', 'pages', 'public');
const APP_FILE = /^\/app\/((?:settings|widgets\/([\w-]+)\/public)\/[\w-]+\.\w+)$/;
const OWN_FILE = /^\/(?:sandbox\/([\w-]+\.\w+)|(homey\.js))$/;
const TYPES: Record<string, string> = { '.html': 'text/html', '.css': 'text/css', '.js': 'text/javascript' };

async function sendFile(response: ServerResponse, file: string, edit = (text: string): string => text): Promise<void> {
  const type = TYPES[path.extname(file)];
  const text = type && await readFile(file, 'utf8').catch(() => undefined);
  if (text === undefined) throw new HttpError(404, `There is no page file ${path.basename(file)}`);
  response.writeHead(200, {
    'Content-Type': `${type}; charset=utf-8`,
    'Cache-Control': 'no-store',
    // A page that fetches from the internet fails here, as it would on a Homey without a connection.
    'Content-Security-Policy': "default-src 'self'; img-src 'self' data:",
    'Referrer-Policy': 'no-referrer',
  });
  response.end(edit(text));
}

/** A widget does not load Homey's script itself. */
function withHomeyScript(html: string): string {
  return html.replace('</head>', '<script src="/homey.js" data-origin="widget"></script></head>');
}

function streamEvents({ home, response }: Exchange): void {
  const send = (event: string, data: unknown): void => {
    response.write(`data: ${JSON.stringify({ event, data })}\n\n`);
  };
  response.writeHead(200, { 'Content-Type': 'text/event-stream', 'Cache-Control': 'no-store' }).flushHeaders();
  home.events.on('realtime', send);
  response.on('close', () => home.events.off('realtime', send));
}

async function describeApp({ home, response }: Exchange): Promise<void> {
  const language = home.options.language ?? 'en';
  const strings = await readFile(path.join(home.appDir, 'locales', `${language}.json`), 'utf8')
    .catch(() => readFile(path.join(home.appDir, 'locales', 'en.json'), 'utf8'));
  sendJson(response, 200, { id: home.manifest.id, strings: JSON.parse(strings) });
}

async function offerChoices({ home, response, url }: Exchange): Promise<void> {
  sendJson(response, 200, await home.widgetAutocomplete('queues', 'queue', url.searchParams.get('query') ?? ''));
}

type Answer = (exchange: Exchange) => void | Promise<void>;

/** These want the token, in the address: a browser sends no header for a page or an event stream. */
const PRIVATE = new Map<string, Answer>([
  ['/', ({ response }) => sendFile(response, path.join(OWN_FILES, 'entry.html'))],
  ['/sandbox/app', describeApp],
  ['/sandbox/events', streamEvents],
  ['/sandbox/choices', offerChoices],
]);

/** The app's settings page and widget, and a page at `/?token=…` that shows them. As on Homey, their files need no login. */
export const servePages: Handler = async (exchange) => {
  const { home, request, response, url, requireToken } = exchange;
  if (request.method !== 'GET') return false;
  const answer = PRIVATE.get(url.pathname);
  const [, appFile, widget] = APP_FILE.exec(url.pathname) ?? [];
  const [, ownFile = '', script = ''] = OWN_FILE.exec(url.pathname) ?? [];

  if (answer) {
    requireToken(url.searchParams.get('token'));
    await answer(exchange);
  } else if (appFile) {
    await sendFile(response, path.join(home.appDir, appFile), widget && appFile.endsWith('.html') ? withHomeyScript : undefined);
  } else if (ownFile || script) {
    await sendFile(response, path.join(OWN_FILES, ownFile || script));
  } else {
    return false;
  }
  return true;
};
