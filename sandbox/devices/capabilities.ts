import fs from 'node:fs';
import path from 'node:path';

import type { CapabilityManifest, Manifest } from '../manifest';
import { show } from '../values';

// Written by scripts/update-capabilities.js, because an installed sandbox does not have Athom's validator.
const SYSTEM: Record<string, CapabilityManifest> = JSON.parse(
  fs.readFileSync(path.join(__dirname, '..', '..', 'sandbox', 'devices', 'system-capabilities.json'), 'utf8'),
);

/** The definition of a capability such as `dim` or `onoff.second`. */
export function capabilityOf(manifest: Manifest, id: string): CapabilityManifest {
  const [base = ''] = id.split('.');
  const owner = [manifest.capabilities ?? {}, SYSTEM].find((definitions) => Object.hasOwn(definitions, base));
  if (!owner) throw new Error(`Invalid Capability: ${id}`);
  return owner[base] as CapabilityManifest;
}

export function assertFits(id: string, { type, values = [] }: CapabilityManifest, value: unknown): void {
  const actual = typeof value === 'number' && !Number.isFinite(value) ? 'NaN' : typeof value;
  if (type === 'enum' ? values.some((option) => option.id === value) : actual === type) return;
  const expected = type === 'enum' ? `one of ${values.map((option) => option.id).join(', ')}` : `a ${type}`;
  throw new Error(`Invalid value for capability ${id}. Expected ${expected} but got ${show(value)}`);
}

export function assertInRange(what: string, range: { min?: number; max?: number }, value: unknown): void {
  const { min = -Infinity, max = Infinity } = range;
  if (typeof value === 'number' && value < min) throw new Error(`${what} must be at least ${min}, not ${value}`);
  if (typeof value === 'number' && value > max) throw new Error(`${what} must be at most ${max}, not ${value}`);
}
