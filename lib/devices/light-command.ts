/** The cards of one Flow arrive within this time, and become one command. */
export const DEBOUNCE_MS = 250;

export interface LightCommand {
  on: boolean;
  /** Only when the light goes on at a level of the user's choice. */
  dim?: number;
}

/** Athom's rule for lights: dimming switches a light on or off, and `onoff` leads when the two disagree. */
export function lightCommand({ onoff, dim }: { onoff?: boolean; dim?: number }): LightCommand | undefined {
  if (dim === undefined) return onoff === undefined ? undefined : { on: onoff };
  const on = onoff ?? dim > 0;
  return on && dim > 0 ? { on, dim } : { on };
}

export type LightMode = 'color' | 'temperature';

const MODES = new Map<string, LightMode>([
  ['light_hue', 'color'],
  ['light_saturation', 'color'],
  ['light_temperature', 'temperature'],
]);

export const COLOR_CAPABILITIES = [...MODES.keys()];

/** The mode that these values ask for, if any. Of a colour and a white, `light_mode` decides, or else the later one. */
export function lightMode(values: object): LightMode | undefined {
  if ('light_mode' in values) return values.light_mode as LightMode;
  return Object.keys(values).map((capability) => MODES.get(capability)).findLast(Boolean);
}
