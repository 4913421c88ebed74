import { NoSuchRoute } from '../runtime/api-routes';
import { messageOf } from '../values';
import type { Exchange } from './exchange';
import { HttpError, readJson, sendJson } from './http';

/** The app's routes under `/api/app/<app id>`, and those of a widget under `…/widget/<widget id>`. */
export async function appRoutes({ home, request, response, url, requireToken }: Exchange): Promise<boolean> {
  const base = `/api/app/${home.manifest.id}`;
  if (!url.pathname.startsWith(`${base}/`)) return false;
  requireToken();

  const method = request.method ?? 'GET';
  const route = url.pathname.slice(base.length) + url.search;
  const [, widget, widgetRoute = ''] = /^\/widget\/([\w-]+)(\/.*)$/.exec(route) ?? [];
  const body = await readJson(request);
  if (!home.isRunning) throw new HttpError(503, 'The app is not running');
  try {
    sendJson(response, 200, await (widget ? home.widgetApi(widget, method, widgetRoute, body) : home.api(method, route, body)));
  } catch (error) {
    throw new HttpError(error instanceof NoSuchRoute ? 404 : 400, messageOf(error));
  }
  return true;
}
