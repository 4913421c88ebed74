import { assertInRange } from '../devices/capabilities';
import type { Devices } from '../devices/devices';
import type { HomeDevice } from '../devices/home-device';
import { PairedDevice } from '../devices/paired-device';
import type { ArgumentManifest, CardManifest } from '../manifest';
import { isRecord, jsonCopy, show, Values } from '../values';
import { isOneTag } from './tags';

/** Typed into the Flow editor, or as they are once the tags have been filled in. */
type Stage = 'typed' | 'filled';

const TAKES_TAGS = ['text', 'number', 'range', 'checkbox', 'value'];

/** What `duration: true` adds to an action. */
const DURATION: ArgumentManifest = { name: 'duration', type: 'duration', required: false };

export function takesTags({ args = [] }: CardManifest, name: string): boolean {
  return args.some((arg) => arg.name === name && TAKES_TAGS.includes(arg.type));
}

/** The argument that ties a card to the devices of a driver. */
export function deviceArgumentOf({ args = [] }: CardManifest): ArgumentManifest | undefined {
  return args.find(({ type, filter }) => type === 'device' && new URLSearchParams(filter).has('driver_id'));
}

function passesFilter(device: HomeDevice, filter: ArgumentManifest['filter']): boolean {
  if (!(device instanceof PairedDevice)) return filter === undefined;
  const tests: Record<string, (wanted: string) => boolean> = {
    driver_id: (id) => device.driverId === id,
    flags: (flag) => device.flags.includes(flag),
    class: (name) => device.class === name,
    capabilities: (ids) => ids.split(',').every((id) => device.has(id)),
  };
  return [...new URLSearchParams(filter)].every(([key, options]) => options.split('|').some((wanted) => tests[key]?.(wanted)));
}

/** What an argument should have been, or nothing when the value fits. */
function expectation({ type, values = [] }: ArgumentManifest, value: unknown): string | false {
  switch (type) {
    case 'number':
    case 'range': return !Number.isFinite(value) && 'a number';
    case 'duration': return !(Number.isFinite(value) && Number(value) >= 0) && 'a number of milliseconds';
    case 'checkbox': return typeof value !== 'boolean' && 'true or false';
    case 'dropdown': return !values.some(({ id }) => id === value) && `one of ${values.map(({ id }) => id).join(', ')}`;
    case 'autocomplete': return !(isRecord(value) && typeof value.name === 'string') && 'an autocomplete result with a name';
    default: return !['string', 'number', 'boolean'].includes(typeof value) && 'text';
  }
}

function checkArgument(arg: ArgumentManifest, value: unknown, stage: Stage, devices: Devices): unknown {
  const isEmpty = value === undefined || value === null || value === '';
  if (isEmpty && arg.required === false) return value;
  if (value === undefined) throw new Error(`the argument "${arg.name}" is missing`);

  if (arg.type === 'device') {
    const device = devices.find(value);
    if (!passesFilter(device, arg.filter)) throw new Error(`the device ${show(device.name)} does not have this card`);
    return device;
  }
  // A tag may be without a value, and is not held to the editor's range.
  if (TAKES_TAGS.includes(arg.type) && (stage === 'typed' ? isOneTag(value) : value === null)) return value;
  const expected = expectation(arg, value);
  if (expected) throw new Error(`the argument "${arg.name}" must be ${expected}, not ${show(value)}`);
  if (stage === 'typed') assertInRange(`the argument "${arg.name}"`, arg, value);
  return stage === 'typed' && arg.type === 'text' ? String(value) : value;
}

/** Refuses arguments that Homey could not give this card, and looks up its devices. */
export function checkArguments(card: CardManifest, given: Values, stage: Stage, devices: Devices): Values {
  const args = [...card.args ?? [], ...card.duration ? [DURATION] : []];
  const names = args.map(({ name }) => name);
  const unknown = Object.keys(given).find((name) => !names.includes(name));
  if (unknown !== undefined) throw new Error(`${card.id} has no argument ${show(unknown)}. It takes: ${names.join(', ') || 'none'}`);
  return Object.fromEntries(args
    .map((arg) => [arg.name, checkArgument(arg, given[arg.name], stage, devices)])
    .filter(([, value]) => value !== undefined));
}

/** Arguments as a listener of the app receives them. */
export function argumentsForApp(args: Values): Values {
  return Object.fromEntries(Object.entries(args).map(([name, value]) => {
    if (value instanceof PairedDevice) return [name, value.instance];
    return [name, isRecord(value) ? jsonCopy(value) : value];
  }));
}
