import type { Device } from 'homey';
import { SLOWEST_PACE_MS } from '../radio/request-schedule';
import type { NodeLink } from './node-link';
import { refusalIn } from './refusal';

const UNSENT = 'zigbee_unsent_settings';
const MISSING = 'zigbee_missing_settings';
/** By then Homey has stored a save, which would otherwise overwrite what is read back. */
const READ_BACK_MS = 1000;

export type SettingsChange = Parameters<Device['onSettings']>[0];
type Values = SettingsChange['newSettings'];

/** A device setting that lives in an attribute on the node. */
export interface AttributeSetting {
  id: string;
  cluster: string;
  attribute: string;
  encode(value: Values[string]): unknown;
  /** Gives undefined for a value that the setting cannot show. */
  decode(raw: never): Values[string];
}

function syncName({ id }: AttributeSetting): string {
  return `synchronise ${id}`;
}

/** Keeps such settings equal to the node's. Each travels alone: among standard attributes a maker's would lose its code. */
export class AttributeSettings {
  private saving = false;

  constructor(private readonly device: Device, private readonly link: NodeLink, private readonly settings: AttributeSetting[]) {}

  schedule(): void {
    for (const setting of this.settings) this.scheduleSync(setting);
  }

  /** Throws when the node refuses, and returns a message for the user when the change has to wait until it wakes. */
  async save({ oldSettings, newSettings, changedKeys }: SettingsChange): Promise<string | undefined> {
    const changed = this.settings.filter(({ id }) => changedKeys.includes(id));
    const missing = changed.find(({ id }) => this.missing().includes(id));
    if (missing) throw new Error(this.text('zigbee.setting_missing', missing));
    // An older value that still waits would otherwise follow the new one to the node.
    const overtaken = changed.filter(({ id }) => id in this.unsent());
    await this.setUnsent(overtaken, {});

    for (const [index, setting] of changed.entries()) {
      this.saving = true;
      try {
        await this.write(setting, newSettings[setting.id]);
        // A node may accept a value, and keep the nearest that it can.
        this.link.requests.outdated(syncName(setting), READ_BACK_MS);
      } catch (error) {
        const status = refusalIn(error);
        if (!status) {
          await this.sendLater(changed.slice(index), newSettings);
          return this.device.homey.__('radio.settings_wait');
        }
        // Homey now keeps all the old values, so the node has to go back to them too.
        await this.sendLater([...changed.slice(0, index), ...overtaken], oldSettings);
        this.link.requests.heard(false);
        throw new Error(this.text('zigbee.setting_refused', setting, status));
      } finally {
        this.saving = false;
      }
    }
    await this.device.unsetWarning();
    return undefined;
  }

  private async sendLater(settings: AttributeSetting[], values: Values): Promise<void> {
    await this.setUnsent(settings, values);
    for (const setting of settings) this.scheduleSync(setting);
  }

  private scheduleSync(setting: AttributeSetting): void {
    this.link.requests.poll(syncName(setting), () => SLOWEST_PACE_MS, async () => {
      const value = this.unsent()[setting.id];
      if (value === undefined) return this.adopt(setting);

      const status = await this.write(setting, value).catch((error) => refusalIn(error) ?? Promise.reject(error));
      if (this.unsent()[setting.id] === value) await this.setUnsent([setting], {});
      if (status) await this.device.setWarning(this.text('zigbee.setting_refused', setting, status));
      return this.adopt(setting);
    });
  }

  private async write({ cluster, attribute, encode }: AttributeSetting, value: Values[string]): Promise<void> {
    await this.link.write(cluster, attribute, encode(value));
  }

  /** Shows the value that the node really has, unless the user is changing it. */
  private async adopt(setting: AttributeSetting): Promise<void> {
    const { id, cluster, attribute, decode } = setting;
    const before = this.device.getSetting(id);
    const raw = (await this.link.read(cluster, [attribute]))[attribute];
    await this.setMissing(setting, raw === undefined);
    const value = raw === undefined || raw === null ? undefined : decode(raw as never);
    const changing = this.saving || this.device.getSetting(id) !== before || id in this.unsent();
    if (value !== undefined && value !== before && !changing) await this.device.setSettings({ [id]: value });
  }

  /** The settings that the node turned out not to have. */
  private missing(): string[] {
    return this.device.getStoreValue(MISSING) ?? [];
  }

  private async setMissing(setting: AttributeSetting, isMissing: boolean): Promise<void> {
    if (isMissing) this.link.requests.drop(syncName(setting));
    if (isMissing === this.missing().includes(setting.id)) return;
    const others = this.missing().filter((id) => id !== setting.id);
    await this.device.setStoreValue(MISSING, isMissing ? [...others, setting.id] : others);
  }

  private unsent(): Values {
    return this.device.getStoreValue(UNSENT) ?? {};
  }

  /** A setting that has no value in `values` no longer waits. */
  private async setUnsent(settings: AttributeSetting[], values: Values): Promise<void> {
    const all = { ...this.unsent(), ...Object.fromEntries(settings.map(({ id }) => [id, values[id]])) };
    await this.device.setStoreValue(UNSENT, Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined)));
  }

  private text(key: string, { id }: AttributeSetting, status = ''): string {
    const { homey } = this.device;
    return homey.__(key, { setting: homey.__(`zigbee.settings.${id}`), status });
  }
}
