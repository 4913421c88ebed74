import type Homey from 'homey';
import type { DeviceRef } from '../device';

const UNITS = [['hours', 3600], ['minutes', 60]] as const;

/** A run as the pages show it under its device's name, such as "On for 20 min, with Pump". */
export function runInWords(homey: Homey.App['homey'], seconds: number, master: DeviceRef | null): string {
  const [unit, size] = UNITS.find(([, whole]) => seconds % whole === 0) ?? ['seconds', 1];
  const time = homey.__(`runs.${unit}`, { amount: String(seconds / size).replace('.', homey.__('devices.decimal_mark')) });
  return master ? homey.__('runs.with_master', { time, master: master.name }) : homey.__('runs.alone', { time });
}
