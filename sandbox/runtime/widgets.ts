import type Sdk from 'homey';

import type { SettingManifest } from '../manifest';
import { jsonCopy, Values } from '../values';
import type { Process } from './process';

class Widget implements Sdk.Widget {
  private readonly listeners = new Map<string, Sdk.Widget.SettingAutocompleteCallback>();

  constructor(private readonly process: Process, private readonly settings: SettingManifest[]) {}

  registerSettingAutocompleteListener(name: string, listener: Sdk.Widget.SettingAutocompleteCallback): this {
    if (!this.settings.some(({ id, type }) => id === name && type === 'autocomplete')) {
      throw new Error(`The widget has no autocomplete setting ${name}`);
    }
    this.listeners.set(name, listener);
    return this;
  }

  async autocomplete(name: string, query: string, settings: Values): Promise<unknown> {
    const listener = this.listeners.get(name);
    if (!listener) throw new Error(`No autocomplete listener for the widget setting ${name}`);
    return jsonCopy(await this.process.call(() => listener(query, jsonCopy(settings))));
  }
}

export interface Dashboards {
  getWidget(id: string): Widget;
}

/** `homey.dashboards`. */
export function dashboardsOf(process: Process): Dashboards {
  const widgets = new Map(Object.entries(process.house.manifest.widgets ?? {})
    .map(([id, { settings = [] }]) => [id, new Widget(process, settings)]));
  return {
    getWidget(id): Widget {
      const widget = widgets.get(id);
      if (!widget) throw new Error(`Invalid Widget ID: ${id}`);
      return widget;
    },
  };
}
