import type { Device } from 'homey';

/** Rejects after `ms`. Homey can hold a frame far longer than that, and the libraries start their own limits only afterwards. */
export function withDeadline<Result>(homey: Device['homey'], ms: number, request: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    const timer = homey.setTimeout(() => reject(new Error(`No answer within ${ms} ms`)), ms);
    request.then(resolve, reject).finally(() => homey.clearTimeout(timer));
  });
}
