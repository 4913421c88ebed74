import { type Values, wordFor } from './capabilities';
import { type LightCommand, lightCommand } from './light-command';

/** A capability listener, in the form that takes several capabilities. Both arguments go by capability. */
export type Listener = (values: Values, options: Values) => unknown;

export interface Setpoint {
  readonly capability: string;
  readonly value: unknown;
  readonly options: unknown;
  readonly listener: Listener;
}

/** What a user wants of a device: at most one setpoint for each capability, the latest last. */
export type Wish = readonly Setpoint[];

const COLOR_MODES = new Map([['light_hue', 'color'], ['light_saturation', 'color'], ['light_temperature', 'temperature']]);

export const COLOR_CAPABILITIES = [...COLOR_MODES.keys()];

export function valuesOf(wish: Wish): Values {
  return Object.fromEntries(wish.map(({ capability, value }) => [capability, value]));
}

export function optionsOf(wish: Wish): Values {
  return Object.fromEntries(wish.map(({ capability, options }) => [capability, options]));
}

/** The longest transition that it asks for, in milliseconds. */
export function durationOf(wish: Wish): number {
  return Math.max(0, ...wish.map(({ options }) => Number((options as Values | undefined)?.duration) || 0));
}

export function describe(wish: Wish): string {
  return wish.map(({ capability, value }) => `${capability} ${wordFor(value)}`).join(', ');
}

export function lightCommandOf(wish: Wish): LightCommand | undefined {
  return lightCommand(valuesOf(wish));
}

function modeOf({ capability, value }: Setpoint): unknown {
  return capability === 'light_mode' ? value : COLOR_MODES.get(capability);
}

/** Of a colour and a white in one wish, `light_mode` decides, or else the later one. */
export function lightModeOf(wish: Wish): unknown {
  return valuesOf(wish).light_mode ?? wish.map(modeOf).findLast(Boolean);
}

/** One wish that ends as the two would, had they been carried out in turn. */
export function merge(earlier: Wish, later: Wish): Wish {
  const replaced = valuesOf(later);
  const light = lightCommandOf(later);
  const mode = lightModeOf(later);
  const kept = earlier
    .filter((setpoint) => !(setpoint.capability in replaced))
    .filter((setpoint) => !mode || (modeOf(setpoint) ?? mode) === mode)
    // `onoff` leads within a wish, so an earlier one has to follow a later `dim`.
    .map((setpoint) => (light && setpoint.capability === 'onoff' ? { ...setpoint, value: light.on } : setpoint));
  return [...kept, ...later];
}

/** The share of each listener. The one with the latest setpoint goes last, and so has the last word. */
export function byListener(wish: Wish): Array<{ listener: Listener; part: Wish }> {
  const latestFirst = new Set(wish.map(({ listener }) => listener).reverse());
  return [...latestFirst].reverse()
    .map((listener) => ({ listener, part: wish.filter((setpoint) => setpoint.listener === listener) }));
}
