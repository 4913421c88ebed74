/* eslint-disable no-bitwise -- a node keeps the presses that it reports as the bits of one parameter */

import type { ManifestSetting } from 'homey-zwavedriver';

type Settings = Record<string, unknown>;

/** A device setting that is a configuration parameter of the node. */
export interface Parameter extends ManifestSetting {
  zwave: NonNullable<ManifestSetting['zwave']>;
  /** The checkboxes that stand for its bits. The one for bit 2 of `scenes` has the id `scenes_bit2`. */
  bits: Array<{ id: string; mask: number }>;
}

export function parametersIn(settings: ManifestSetting[]): Parameter[] {
  return settings.flatMap((setting) => {
    const prefix = `${setting.id}_bit`;
    const bits = settings.filter(({ id }) => id.startsWith(prefix))
      .map(({ id }) => ({ id, mask: 1 << Number(id.slice(prefix.length)) }));
    return setting.zwave ? [{ ...setting, zwave: setting.zwave, bits }] : [];
  });
}

/** What the node holds for a setting's value. A setting's `step` is the parameter's unit: 0.29 kWh in steps of 0.01 is 29. */
export function toNumber({ attr }: Parameter, value: unknown): number {
  return Math.round(Number(value) / (attr?.step ?? 1));
}

/** What a save asks of the parameter, if anything. The checkboxes go before the number that sums them up. */
export function changeTo(parameter: Parameter, settings: Settings, changedIds: string[]): number | undefined {
  const { id, bits } = parameter;
  const ticked = bits.filter((bit) => settings[bit.id]);
  if (bits.some((bit) => changedIds.includes(bit.id))) return ticked.reduce((sum, { mask }) => sum + mask, 0);
  return changedIds.includes(id) ? toNumber(parameter, settings[id]) : undefined;
}

/** The settings that show a number of the node. There are none for a choice that the dropdown lacks. */
export function toSettings({ id, type, attr, values, bits }: Parameter, number: number): Settings {
  if (type === 'checkbox') return { [id]: number !== 0 };
  if (values) return values.some((choice) => choice.id === String(number)) ? { [id]: String(number) } : {};
  const checkboxes = bits.map((bit) => [bit.id, (number & bit.mask) !== 0]);
  return { [id]: Number((number * (attr?.step ?? 1)).toPrecision(12)), ...Object.fromEntries(checkboxes) };
}

export function toBytes({ zwave: { size, signed = true } }: Parameter, number: number): Buffer {
  const bytes = Buffer.alloc(size);
  bytes[signed ? 'writeIntBE' : 'writeUIntBE'](number, 0, size);
  return bytes;
}

/** Older firmware keeps some parameters in fewer bytes, and then uses all of their bits. */
export function fromBytes({ attr }: Parameter, bytes: Buffer): number {
  return bytes[(attr?.min ?? 0) < 0 ? 'readIntBE' : 'readUIntBE'](0, bytes.length);
}
