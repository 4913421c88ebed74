type Method = 'GET' | 'POST' | 'PUT' | 'DELETE';
type Callback = (error: unknown, result: unknown) => void;
type Tags = Readonly<Record<string, string | number>>;

/** What Homey hands to both a settings page and a widget. */
export interface HomeyView {
  ready(options?: { height: number }): void;
  /** A settings page answers through the callback, a widget with the promise. */
  api(method: Method, path: string, body: object, callback: Callback): Promise<unknown> | undefined;
  on(event: string, listener: () => void): void;
  __(key: string, tags: Tags): string | undefined;
}

const PATIENCE_MS = 20_000;

let homey: HomeyView;
const changeListeners = new Set<() => void>();

function noteChange(): void {
  changeListeners.forEach((listener) => listener());
}

/** Calls `listener` when the app may have something new to show. The returned function stops that. */
export function onChange(listener: () => void): () => void {
  changeListeners.add(listener);
  return () => changeListeners.delete(listener);
}

/** Homey gets stand-ins for the tags, so that no `$&` or `__name__` in a user's text is ever read as a pattern. */
export function t(key: string, tags: Tags = {}): string {
  const standIns = Object.fromEntries(Object.keys(tags).map((tag) => [tag, `{${tag}}`]));
  return (homey.__(key, standIns) || key).replace(/\{(\w+)\}/g, (whole, tag: string) => String(tags[tag] ?? whole));
}

/** Picks the user's language from a text that comes in all of them. */
export function inLanguage(texts: Readonly<Record<string, string>> | undefined): string {
  return texts?.[t('pages.language')] ?? '';
}

export function messageOf(error: unknown): string {
  const message = typeof error === 'object' && error !== null && 'message' in error ? error.message : error;
  return typeof message === 'string' && message !== '' ? message : t('pages.no_answer');
}

/** Calls a route of the app. */
export async function api<Result = unknown>(method: Method, path: string, body: object = {}): Promise<Result> {
  let timer: number | undefined;
  try {
    return await new Promise<unknown>((resolve, reject) => {
      timer = window.setTimeout(reject, PATIENCE_MS);
      homey.api(method, path, body, (error, result) => (error ? reject(error) : resolve(result)))?.then(resolve, reject);
    }) as Result;
  } catch (error) {
    throw new Error(messageOf(error));
  } finally {
    clearTimeout(timer);
    if (method !== 'GET') noteChange();
  }
}

export function withQuery(path: string, query: Tags): string {
  const pairs = Object.entries(query).map(([name, value]): [string, string] => [name, String(value)]);
  return `${path}?${new URLSearchParams(pairs).toString().replace(/\+/g, '%20')}`;
}

/** Runs `start` once Homey and the document are both there. */
export function whenHomeyIsReady<View extends HomeyView>(start: (view: View, root: HTMLElement) => void): void {
  function onHomeyReady(view: View): void {
    const root = document.getElementById('page');
    if (!root) {
      document.addEventListener('DOMContentLoaded', () => onHomeyReady(view));
      return;
    }
    homey = view;
    homey.on('queues_changed', noteChange);
    document.documentElement.lang = t('pages.language');
    start(view, root);
  }
  Object.assign(window, { onHomeyReady });
}
