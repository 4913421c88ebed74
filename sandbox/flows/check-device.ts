import { DEVICE_CLASSES } from '../devices/device-classes';
import { DEVICE_FAULTS, VirtualDeviceOptions } from '../devices/virtual-device';
import { show } from '../values';
import { checkShape, PlacedError, Shape } from './place';

const DEVICE: Shape = {
  name: 'text',
  class: 'text',
  virtualClass: 'text',
  zone: 'text',
  capabilities: 'an object',
  capabilitiesOptions: 'an object',
  latency: 'a number of seconds',
  radio: 'text',
  members: 'a list',
  fault: 'text',
};
const CAPABILITY: Shape = {
  type: 'text',
  title: 'text',
  units: 'text',
  min: 'a number',
  max: 'a number',
  step: 'a number',
  values: 'a list',
  getable: 'true or false',
  setable: 'true or false',
};

function checkChoice(place: string, value: unknown, choices: unknown[]): void {
  if (value !== undefined && !choices.includes(value)) throw new PlacedError(place, `${show(value)} is none of: ${choices.join(', ')}`);
}

/** Refuses a device of a Flow file that no Homey could have. */
export function checkDevice(place: string, device: VirtualDeviceOptions): void {
  checkShape(place, device, DEVICE, ['name']);
  checkChoice(`${place}.class`, device.class, DEVICE_CLASSES);
  checkChoice(`${place}.virtualClass`, device.virtualClass, DEVICE_CLASSES);
  checkChoice(`${place}.fault`, device.fault, DEVICE_FAULTS);
  for (const [id, options] of Object.entries(device.capabilitiesOptions ?? {})) {
    const where = `${place}.capabilitiesOptions.${id}`;
    checkChoice(where, id, Object.keys(device.capabilities ?? { onoff: false }));
    checkShape(where, options, CAPABILITY);
    checkChoice(`${where}.type`, options.type, ['boolean', 'number', 'string', 'enum']);
    if (!Array.isArray(options.values)) continue;
    options.values.forEach((choice, i) => checkShape(`${where}.values[${i}]`, choice, { id: 'text', title: 'text' }, ['id']));
  }
}
