import type { Device } from 'homey';

/** A node that has not answered by now no longer holds up the others. */
const LONGEST_AIRTIME_MS = 500;

const lines = new WeakMap<Device['homey'], Promise<void>>();

/** Lets one node speak at a time, so that a house full of devices does not flood the mesh when the app starts. */
export async function takeAirtime(homey: Device['homey'], job: () => Promise<void>): Promise<void> {
  const ahead = lines.get(homey);
  let letNextGo = (): void => {};
  lines.set(homey, new Promise((resolve) => {
    letNextGo = resolve;
  }));

  await ahead;
  const timer = homey.setTimeout(letNextGo, LONGEST_AIRTIME_MS);
  try {
    await job();
  } finally {
    homey.clearTimeout(timer);
    letNextGo();
  }
}
