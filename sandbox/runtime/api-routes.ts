import type { RoutesManifest } from '../manifest';
import { jsonCopy, Values } from '../values';
import type { AppProcess } from './app-process';

export class NoSuchRoute extends Error {}

interface Call {
  routes: RoutesManifest | undefined;
  /** The file of the app that exports the handlers. */
  module: string;
  method: string;
  url: string;
  body: unknown;
}

function matchPath(pattern: string, pathname: string): Values | undefined {
  const wanted = pattern.split('/').filter(Boolean);
  const given = pathname.split('/').filter(Boolean);
  if (wanted.length !== given.length || wanted.some((part, i) => !part.startsWith(':') && part !== given[i])) return undefined;
  return Object.fromEntries(wanted.flatMap((part, i) => (part.startsWith(':') ? [[part.slice(1), decodeURIComponent(given[i] ?? '')]] : [])));
}

export async function callRoute(process: AppProcess, { routes = {}, module, method, url, body }: Call): Promise<unknown> {
  const [pathname = '', ...search] = url.split('?');
  for (const [name, route] of Object.entries(routes)) {
    const params = route.method === method ? matchPath(route.path, pathname) : undefined;
    if (!params) continue;

    const handlers = process.require(module) as Record<string, (request: object) => unknown>;
    const handler = handlers[name];
    if (typeof handler !== 'function') throw new Error(`${module} does not export the handler ${name}`);
    const request = {
      homey: process.homey,
      params,
      query: Object.fromEntries(new URLSearchParams(search.join('?'))),
      body: body === undefined || method === 'GET' || method === 'DELETE' ? {} : jsonCopy(body),
    };
    return jsonCopy(await process.call(() => handler.call(handlers, request)));
  }
  throw new NoSuchRoute(`No such route: ${method} ${pathname}`);
}
