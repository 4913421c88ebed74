import { jsonCopy } from '../values';
import type { WebApi } from '../web-api/web-api';
import type { Process } from './process';
import type { SdkHomey } from './sdk';

const PERMISSION = 'homey:manager:api';

export type Api = Pick<SdkHomey['api'], 'realtime' | 'getOwnerApiToken' | 'getLocalUrl'>;

/** `homey.api`. */
export function apiOf(process: Process, webApi: WebApi): Api {
  const { events, manifest } = process.house;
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
