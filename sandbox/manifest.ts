/** The parts of `app.json` that the sandbox reads. */

export type CardType = 'trigger' | 'condition' | 'action';

export interface ArgumentManifest {
  name: string;
  type: string;
  required?: boolean;
  min?: number;
  max?: number;
  values?: Array<{ id: string }>;
  filter?: string | Record<string, string>;
}

export interface CardManifest {
  id: string;
  args?: ArgumentManifest[];
  duration?: boolean;
  tokens?: Array<{ name: string; type?: string }>;
}

export interface SettingManifest {
  id?: string;
  type: string;
  value?: unknown;
  min?: number;
  max?: number;
  attr?: { min?: number; max?: number };
  values?: Array<{ id: string }>;
  children?: SettingManifest[];
}

type Translatable = string | Record<string, string>;

export interface CapabilityManifest {
  type: string;
  getable?: boolean;
  setable?: boolean;
  title?: Translatable;
  units?: Translatable;
  min?: number;
  max?: number;
  step?: number;
  decimals?: number;
  values?: Array<{ id: string; title?: Translatable }>;
}

export interface ViewManifest {
  id: string;
  template?: string;
  navigation?: { next?: string; prev?: string };
}

export interface DriverManifest {
  id: string;
  name?: Record<string, string>;
  class: string;
  capabilities: string[];
  capabilitiesOptions?: Record<string, object>;
  energy?: object;
  settings?: SettingManifest[];
  pair?: ViewManifest[];
  repair?: ViewManifest[];
  zigbee?: unknown;
  zwave?: unknown;
}

export type RoutesManifest = Record<string, { method: string; path: string; public?: boolean }>;

export interface Manifest {
  id: string;
  version: string;
  sdk: number;
  permissions?: string[];
  api?: RoutesManifest;
  capabilities?: Record<string, CapabilityManifest>;
  drivers?: DriverManifest[];
  flow?: Partial<Record<`${CardType}s`, CardManifest[]>>;
  widgets?: Record<string, { api?: RoutesManifest; settings?: SettingManifest[] }>;
}
