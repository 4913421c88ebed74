import type Homey from 'homey';
import { type App, appOf } from '../homey/app';
import type { Fields } from '../input/objects';
import { translatingErrors } from '../homey/translate';

export interface RouteInput {
  params: Readonly<Record<string, string>>;
  query: Fields;
  body: unknown;
}

export type Route<Result> = (request: RouteInput & { homey: Homey.App['homey'] }) => Promise<Awaited<Result>>;

/** Gives a handler the app, and its caller errors in the user's language. */
export function route<Result>(handler: (app: App, input: RouteInput) => Result): Route<Result> {
  return ({ homey, ...input }) => translatingErrors(homey, () => {
    const app: App | undefined = appOf(homey);
    // Homey has been seen to call a route before the app had started.
    if (!app?.queues) throw new Error(homey.__('errors.starting'));
    return handler(app, input);
  });
}
