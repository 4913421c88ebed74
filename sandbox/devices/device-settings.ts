import type { SettingManifest } from '../manifest';
import { show, Values } from '../values';
import { assertInRange } from './capabilities';

function flatten(settings: SettingManifest[] = []): SettingManifest[] {
  return settings.flatMap((setting) => (setting.type === 'group' ? flatten(setting.children) : [setting]));
}

function fits({ type, values }: SettingManifest, value: unknown): boolean {
  if (type === 'number') return Number.isFinite(value);
  if (type === 'checkbox') return typeof value === 'boolean';
  return values ? values.some(({ id }) => id === value) : typeof value === 'string';
}

export function defaultSettings(manifest: SettingManifest[]): Values {
  return Object.fromEntries(flatten(manifest).map(({ id, value }) => [id, value ?? null]));
}

export function assertSettingTypes(manifest: SettingManifest[], settings: Values): void {
  for (const setting of flatten(manifest)) {
    const value = settings[setting.id ?? ''];
    if (value !== undefined && !fits(setting, value)) throw new Error(`Invalid value for the ${setting.type} setting ${setting.id}: ${show(value)}`);
  }
}

/** Refuses what Homey's settings form would not let a user save. */
export function assertUserCanSave(manifest: SettingManifest[], settings: Values): void {
  assertSettingTypes(manifest, settings);
  for (const [id, value] of Object.entries(settings)) {
    const setting = flatten(manifest).find((candidate) => candidate.id === id && candidate.type !== 'label');
    if (!setting) throw new Error(`The device has no setting ${id} that a user can change`);
    assertInRange(`The setting ${id}`, { ...setting.attr, ...setting }, value);
  }
}
