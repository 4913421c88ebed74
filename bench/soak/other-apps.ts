import type { DeviceFault, VirtualDevice, VirtualDeviceOptions } from '../../sandbox';
import type { Habit, Household } from './household';

const DEVICE_FAULTS = ['fail', 'no-answer', 'lost-answer'] as const;
const API_FAULTS = [429, 500, 'reset', 'late-reset'] as const;

/** Adds a device of another app. One write in ten fails or gets no answer, and all do while it is out of reach. */
export function addFickleDevice({ home, dice, outOfReach }: Household, options: VirtualDeviceOptions): VirtualDevice {
  const device = home.addVirtualDevice({ latency: 0.25, ...options });
  device.fault = (): DeviceFault => {
    if (outOfReach.has(device)) return dice.pick(['fail', 'no-answer'] as const);
    return dice.chance(0.1) ? dice.pick(DEVICE_FAULTS) : undefined;
  };
  return device;
}

export async function loseReach(household: Household, device: VirtualDevice): Promise<void> {
  household.outOfReach.add(device);
  await household.sleep(household.dice.below(900));
  household.outOfReach.delete(device);
}

/** Homey itself spoils one write in thirty, and lets the app's token expire. */
export function upsetWebApi({ home, dice }: Household): Habit[] {
  home.webApi.fault = ({ method }) => (method === 'PUT' && dice.chance(1 / 30) ? dice.pick(API_FAULTS) : undefined);
  return [[1, () => home.webApi.expireTokens()]];
}
