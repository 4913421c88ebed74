import type Homey from 'homey';
import { type Route, route } from '../../api/route';
import { ACCOUNT_KEY } from './cloud/account-key';
import type { Hub } from './hub';
import type * as RouteHandlers from './route-handlers';

export type { Setting } from './protocol/variables';
export type { BoardSummary, ParticleSummary } from './route-handlers';

type Handlers = typeof RouteHandlers.handlers;

const UNUSED: RouteHandlers.ParticleSummary = { account: 'logged_out', username: null, webhookProblem: null, boards: [] };

/** `whenUnused` is the answer of a Homey without a login or a board, for which nothing has to be loaded. */
function hubRoute<Name extends keyof Handlers>(name: Name, whenUnused?: ReturnType<Handlers[Name]>): Route<unknown> {
  return route(({ homey }, input) => {
    const driver = homey.drivers.getDrivers().particle as (Homey.Driver & { hub: Hub }) | undefined;
    // The drivers start after the app.
    if (!driver) throw new Error(homey.__('errors.starting'));
    if (whenUnused && driver.getDevices().length === 0 && !homey.settings.get(ACCOUNT_KEY)) return whenUnused;

    const { explained, handlers }: typeof RouteHandlers = require('./route-handlers'); // eslint-disable-line global-require
    return explained<unknown>(homey, () => handlers[name](driver.hub, input, homey));
  });
}

export const particleRoutes = {
  getParticle: hubRoute('summary', UNUSED),
  deleteParticleLogin: hubRoute('logOut'),
  getParticleSettings: hubRoute('listSettings'),
  getParticleSetting: hubRoute('readSetting'),
  putParticleSetting: hubRoute('changeSetting'),
};
