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
