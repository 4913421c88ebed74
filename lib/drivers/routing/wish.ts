import { isMomentary, type Values, wordFor } from '../../devices/capabilities';
import { isOvertaken, wouldUndo } from '../../devices/last-wish';
import { lightCommand } from '../../devices/light-command';

/** A capability listener, in the form that takes several capabilities. Both arguments go by capability. */
export type Listener = (values: Values, options: Values) => unknown;

export interface Setpoint {
  readonly capability: string;
  readonly value: unknown;
  readonly options: unknown;
  readonly listener: Listener;
}

/** What a user wants of a device: every press, and at most one setpoint for each other capability, the latest last. */
export type Wish = readonly Setpoint[];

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

/** What is left of an earlier setpoint after these later values. */
function overrule(setpoint: Setpoint, later: Values): Setpoint[] {
  const { capability, value } = setpoint;
  if (isOvertaken(capability, value, later)) return [];

  const light = lightCommand(later);
  // `onoff` leads within a wish, so an earlier one has to follow a later `dim`.
  if (light && capability === 'onoff') return [{ ...setpoint, value: light.on }];
  // Off must not take as long as the slow fade that it interrupts.
  if (light?.on === false && capability === 'dim') return [{ ...setpoint, options: {} }];
  return [setpoint];
}

/** One wish that ends as the two would, had they been carried out in turn. */
export function merge(earlier: Wish, later: Wish): Wish {
  return [...earlier.flatMap((setpoint) => overrule(setpoint, valuesOf(later))), ...later];
}

/** What may still be sent of an earlier wish when a later one goes its own way. */
export function leftAfter(earlier: Wish, later: Wish): Wish {
  return earlier.filter(({ capability, value }) => !wouldUndo(capability, value, valuesOf(later)));
}

/**
 * The calls that carry out a wish: one for each press, and one for the other setpoints of each listener.
 * The call with the latest setpoint goes last, and so has the last word.
 */
export function callsFor(wish: Wish): Array<{ listener: Listener; part: Wish }> {
  const callOf = (setpoint: Setpoint): object => (isMomentary(setpoint.capability) ? setpoint : setpoint.listener);
  return wish.flatMap((setpoint) => {
    const part = wish.filter((other) => callOf(other) === callOf(setpoint));
    return part.at(-1) === setpoint ? [{ listener: setpoint.listener, part }] : [];
  });
}
