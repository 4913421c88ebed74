import { readChoice } from '../../input/choices';
import { readObject } from '../../input/objects';
import type { Records } from '../../storage/records/kept-records';
import type { SavedSection } from '../../storage/saved-section';
import { type DeviceRef, readDeviceRef } from '../device';
import type { PowerState } from './contact';

interface Entry {
  device: DeviceRef;
  state: PowerState;
}

function readEntry(id: string, record: unknown): Entry {
  try {
    const { device, state } = readObject(record);
    return { device: readDeviceRef(device), state: readChoice(state, 'state', { suspect: [], maybe_on: [], on: [] }) };
  } catch {
    // Its id is all that it takes to switch it off.
    return { device: { id, name: id }, state: 'maybe_on' };
  }
}

/** The devices that may be on, kept on disk. Homey's settings hold a spare list, for when a power cut destroys the database. */
export class Ledger {
  constructor(private readonly records: Records, private readonly spare: SavedSection) {}

  entries(): Entry[] {
    const spares = Object.entries(this.readSpare()).map(([id, device]) => [id, { device, state: 'maybe_on' }] as const);
    return [...new Map([...spares, ...this.records.entries()])].map(([id, record]) => readEntry(id, record));
  }

  /** Throws if a device that may be on cannot be written down. */
  save(device: DeviceRef, state: PowerState): void {
    const spare = this.readSpare();
    if (state === 'off') {
      this.records.remove(device.id);
      delete spare[device.id];
    } else {
      this.records.put(device.id, { device, state });
      spare[device.id] = device;
    }
    this.spare.write(Object.keys(spare).length > 0 ? spare : undefined);
  }

  private readSpare(): Record<string, unknown> {
    const saved = this.spare.read();
    return typeof saved === 'object' ? { ...saved } : {};
  }
}
