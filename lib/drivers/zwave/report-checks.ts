import type { Report } from 'homey-zwavedriver';

/** Sensor scales that the library would show as if they were lux or watts. */
const FOREIGN_SCALES: Record<string, number> = { 'Luminance (version 1)': 0, 'Power (version 2)': 1 };

export function holdsValue(value: unknown, size: number): value is Buffer {
  return [1, 2, 4].includes(size) && Buffer.isBuffer(value) && value.length >= size;
}

/** Whether the library can parse a report. It throws on a value that is cut off. */
export function isReadable(commandClass: string, report: Report | undefined): boolean {
  if (typeof report !== 'object' || report === null) return false;
  switch (commandClass) {
    case 'METER':
      return holdsValue(report['Meter Value'], report.Properties2?.Size);
    case 'SENSOR_MULTILEVEL':
      return holdsValue(report['Sensor Value'], report.Level?.Size) && report.Level.Scale !== FOREIGN_SCALES[report['Sensor Type']];
    case 'NOTIFICATION':
      // An idle event that has lost its parameter would end every alarm instead of one.
      return report.Event !== 0 || (report['Event Parameter']?.length ?? 0) >= report.Properties1?.['Event Parameters Length'];
    default:
      return true;
  }
}
