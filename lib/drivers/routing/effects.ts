import { isMomentary, type Values } from '../../devices/capabilities';
import type { Echo } from './echoes';
import { COLOR_CAPABILITIES, lightCommand, lightMode } from '../../devices/light-command';
import { durationOf, valuesOf, type Wish } from './wish';

/** The values that a device has once it has carried out a wish, also those that the wish only implies. */
export function effectsOf(wish: Wish): Values {
  const effects = valuesOf(wish.filter(({ capability }) => !isMomentary(capability)));
  const light = lightCommand(effects);
  const mode = lightMode(effects);
  if (light) effects.onoff = light.on;
  // A level that `onoff` has overruled never reaches the light.
  if (light && light.on !== (Number(effects.dim) > 0)) delete effects.dim;
  if (mode) effects.light_mode = mode;
  return effects;
}

/** What a device may report while it carries out a wish. `known` gives its values before that. */
export function echoesOf(wish: Wish, known: (capability: string) => unknown): Echo[] {
  const effects = effectsOf(wish);
  const echoes = new Map<string, Echo>();
  const allow = (capability: string, ...span: number[]): void => {
    const echo = echoes.get(capability);
    echoes.set(capability, { capability, target: echo?.target, span: [...echo?.span ?? [], ...span] });
  };

  const presses = valuesOf(wish.filter(({ capability }) => isMomentary(capability)));
  for (const [capability, target] of Object.entries({ ...presses, ...effects })) {
    const span = typeof target === 'number' ? [Number(known(capability)), target] : [];
    // A hue goes round, and a bulb works out all its colour values anew when one is set: those have no straight way.
    if (!COLOR_CAPABILITIES.includes(capability)) echoes.set(capability, { capability, target, span });
  }

  const switches = 'onoff' in effects && effects.onoff !== known('onoff');
  if (switches) {
    // A light fades from or to darkness. One that shows no level comes on at a level that only it knows.
    allow('dim', 0, Number(effects.dim ?? (known('dim') || 1)));
    if (durationOf(wish) > 0) allow('onoff', 0, 1);
  }
  if ('light_mode' in effects || (switches && effects.onoff)) COLOR_CAPABILITIES.forEach((capability) => allow(capability, 0, 1));
  return [...echoes.values()];
}
