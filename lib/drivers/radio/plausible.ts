/** Wider than anything these devices can measure. Failing sensors send figures such as -100. */
const RANGES: Record<string, [number, number]> = {
  measure_battery: [0, 100],
  measure_humidity: [0, 100],
  measure_luminance: [0, 200_000],
  measure_power: [0, 25_000],
  measure_temperature: [-60, 125],
  meter_power: [0, 1_000_000],
};

/** Whether a parser has given a value that may be shown. */
export function isPlausible<Value>(capability: string, value: Value | undefined): value is Value {
  if (typeof value !== 'number') return value !== undefined;
  const [min, max] = RANGES[capability] ?? [-Infinity, Infinity];
  return value >= min && value <= max;
}
