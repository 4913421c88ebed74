import type Sdk from 'homey';

import { jsonCopy } from '../values';
import type { AppProcess } from './app-process';

const PERMISSION = 'homey:manager:api';

export type Api = Pick<Sdk.App['homey']['api'], 'realtime' | 'getOwnerApiToken' | 'getLocalUrl'>;

/** `homey.api`. */
export function apiOf(process: AppProcess): Api {
  const { events, manifest, webApi } = process.home;
  const withPermission = <T>(work: () => T | Promise<T>): Promise<T> => process.serve(() => {
    if (webApi.refused || !manifest.permissions?.includes(PERMISSION)) throw new Error(`Missing Permission: ${PERMISSION}`);
    return work();
  });
  return {
    realtime: (event, data) => process.serve(() => {
      events.emit('realtime', event, jsonCopy(data));
    }),
    getOwnerApiToken: () => withPermission(() => webApi.sessions.open()),
    getLocalUrl: () => withPermission(() => webApi.url()),
  };
}
