import type { Device } from 'homey';
import type { NodeLink } from './node-link';
import { refusalIn } from './refusal';

const UNSENT = 'zigbee_unsent_settings';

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

/** Keeps such settings equal to the node's. Each travels alone: among standard attributes a maker's would lose its code. */
export class AttributeSettings {
  private saving = false;

  constructor(private readonly device: Device, private readonly link: NodeLink, private readonly settings: AttributeSetting[]) {}

  scheduleRequests(): void {
    for (const setting of this.settings) this.scheduleSync(setting);
  }

  /** Throws when the node refuses, and returns a message for the user when the change has to wait until it wakes. */
  async save({ oldSettings, newSettings, changedKeys }: SettingsChange): Promise<string | undefined> {
    const changed = this.settings.filter(({ id }) => changedKeys.includes(id));
    // An older value that still waits would otherwise follow the new one to the node.
    const overtaken = changed.filter(({ id }) => id in this.unsent());
    await this.setUnsent(overtaken, {});

    for (const [index, setting] of changed.entries()) {
      this.saving = true;
      try {
        await this.write(setting, newSettings[setting.id]);
      } catch (error) {
        const status = refusalIn(error);
        if (!status) {
          await this.sendLater(changed.slice(index), newSettings);
          return this.device.homey.__('radio.settings_wait');
        }
        // Homey now keeps all the old values, so the node has to go back to them too.
        await this.sendLater([...changed.slice(0, index), ...overtaken], oldSettings);
        this.link.requests.heard(false);
        throw new Error(this.refusalText(setting, status));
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
    this.link.requests.add(`synchronise ${setting.id}`, async () => {
      const value = this.unsent()[setting.id];
      if (value === undefined) return this.adopt(setting);

      const status = await this.write(setting, value).catch((error) => refusalIn(error) ?? Promise.reject(error));
      if (this.unsent()[setting.id] === value) await this.setUnsent([setting], {});
      if (!status) return undefined;
      await this.device.setWarning(this.refusalText(setting, status));
      return this.adopt(setting);
    });
  }

  private async write({ cluster, attribute, encode }: AttributeSetting, value: Values[string]): Promise<void> {
    await this.link.write(cluster, attribute, encode(value));
  }

  /** Shows the value that the node really has, unless the user is changing it. */
  private async adopt({ id, cluster, attribute, decode }: AttributeSetting): Promise<void> {
    const before = this.device.getSetting(id);
    const raw = (await this.link.read(cluster, [attribute]))[attribute];
    const value = raw === undefined || raw === null ? undefined : decode(raw as never);
    const changing = this.saving || this.device.getSetting(id) !== before || id in this.unsent();
    if (value !== undefined && value !== before && !changing) await this.device.setSettings({ [id]: value });
  }

  private unsent(): Values {
    return this.device.getStoreValue(UNSENT) ?? {};
  }

  /** A setting that has no value in `values` no longer waits. */
  private async setUnsent(settings: AttributeSetting[], values: Values): Promise<void> {
    const all = { ...this.unsent(), ...Object.fromEntries(settings.map(({ id }) => [id, values[id]])) };
    await this.device.setStoreValue(UNSENT, Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined)));
  }

  private refusalText({ id }: AttributeSetting, status: string): string {
    const { homey } = this.device;
    return homey.__('zigbee.setting_refused', { setting: homey.__(`zigbee.settings.${id}`), status });
  }
}
