import type { App } from '../../homey/app';
import type { DeviceRef } from '../device';

const FIRST_LOOK_MS = 3000;
const LOOK_EVERY_MS = 15_000;

/**
 * Calls `onOff` when Homey shows a device as off that it has shown as on: a hand or the device's own timer has closed it.
 * Some drivers are minutes late to show that they are on, so an "off" before that means nothing.
 * Gives the function that stops it.
 */
export function lookOutForOff(app: Pick<App, 'homey' | 'queues' | 'devices'>, device: DeviceRef, onOff: () => void): () => void {
  const { homey, queues, devices } = app;
  let wasOn = false;
  let cancelTimer: (() => void) | null = null;

  async function look(): Promise<void> {
    // A look that fails tells nothing, and there will be another.
    const isOn = await devices.shownValue(device, 'onoff').catch(() => null);
    if (!cancelTimer) return;
    wasOn ||= isOn === true;
    if (wasOn && isOn === false) onOff();
    else lookAfter(LOOK_EVERY_MS);
  }

  function lookAfter(ms: number): void {
    cancelTimer = queues.clock.after(ms, () => {
      look().catch((error) => homey.error(error));
    });
  }

  lookAfter(FIRST_LOOK_MS);
  return () => {
    cancelTimer?.();
    cancelTimer = null;
  };
}
