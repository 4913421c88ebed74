import type Homey from 'homey';
import { wordFor } from './capabilities';
import type { Capability, Value } from './device';

export type Translator = Pick<Homey.App['homey'], '__'>;

/** Why a card fails. */
export function refusal(homey: Translator, key: string, tags: Record<string, string>): Error {
  return new Error(homey.__(`devices.errors.${key}`, tags));
}

/** Homey keeps such a value from 0 to 1, and shows it as a percentage. */
export function isLevel({ min, max, units }: Capability): boolean {
  return min >= 0 && max <= 1 && (units === '%' || units === '');
}

function numberInWords(homey: Translator, capability: Capability, number: number): string {
  const [amount, units] = isLevel(capability) ? [number * 100, '%'] : [number, capability.units];
  const digits = wordFor(amount).replace('.', homey.__('devices.decimal_mark'));
  return units === '%' ? `${digits}%` : `${digits} ${units}`.trim();
}

function rangeInWords(homey: Translator, capability: Capability): string {
  const { min, max } = capability;
  const tags = { min: numberInWords(homey, capability, min), max: numberInWords(homey, capability, max) };
  if (Number.isFinite(min)) return homey.__(Number.isFinite(max) ? 'devices.fits.range' : 'devices.fits.from', tags);
  return homey.__(Number.isFinite(max) ? 'devices.fits.up_to' : 'devices.fits.number', tags);
}

/** What can be typed as its value. */
export function whatFits(homey: Translator, capability: Capability): string {
  const { id, type, choices } = capability;
  if (type === 'number') return rangeInWords(homey, capability);
  return type === 'enum' ? choices.map(({ title }) => title).join(', ') : homey.__(`devices.fits.${id === 'onoff' ? id : type}`);
}

/** A command as the pages show it, such as "Off" or "Position 40%". */
export function commandInWords(homey: Translator, capability: Capability, value: Value): string {
  const { id, type, title, choices } = capability;
  if (type === 'press') return title;
  if (id === 'onoff') return homey.__(value ? 'devices.on' : 'devices.off');
  if (typeof value === 'number') return `${title} ${numberInWords(homey, capability, value)}`;
  if (typeof value === 'boolean') return `${title}: ${homey.__(value ? 'devices.yes' : 'devices.no')}`;
  return `${title}: ${choices.find((choice) => choice.id === value)?.title ?? value}`;
}
