import type { ManifestSetting, ZwaveDevice } from 'homey-zwavedriver';
import type { NodeLink } from './node-link';

const UNSENT_KEY = 'unsent_settings';

/** The device settings that are configuration parameters of the node. */
export class Parameters {
  constructor(private readonly device: ZwaveDevice, private readonly link: NodeLink) {}

  among(ids: string[]): ManifestSetting[] {
    return this.device.getManifestSettings().filter(({ id, zwave }) => zwave && ids.includes(id));
  }

  /** For a sleeping node the setting is noted in the store, where it outlasts a restart and a failed transmission. */
  async set(id: string, value: unknown): Promise<void> {
    if (this.link.asleep) await this.note([id]);
    else await this.send(id, value);
  }

  /** After a save that failed Homey keeps all the old values, so the node has to go back to them too. */
  async restore(ids: string[]): Promise<void> {
    await this.note(ids);
    await this.sendUnsent();
  }

  /** Call it when the node wakes. What fails stays for the next time. */
  async sendUnsent(): Promise<void> {
    for (const id of this.unsent) {
      if (this.link.asleep) return;
      const value = this.device.getSetting(id);
      await this.send(id, value);
      const hasChangedSince = this.device.getSetting(id) !== value;
      if (!hasChangedSince) await this.device.setStoreValue(UNSENT_KEY, this.unsent.filter((other) => other !== id));
    }
  }

  private async note(ids: string[]): Promise<void> {
    await this.device.setStoreValue(UNSENT_KEY, [...new Set([...this.unsent, ...ids])]);
  }

  private get unsent(): string[] {
    return this.device.getStoreValue(UNSENT_KEY) ?? [];
  }

  /** A setting's `step` is the parameter's unit: 0.29 kWh in steps of 0.01 is 29. */
  private async send(id: string, value: unknown): Promise<void> {
    const [setting] = this.among([id]);
    if (!setting?.zwave) return;
    const { index, size, signed = true } = setting.zwave;
    const bytes = Buffer.alloc(size);
    bytes[signed ? 'writeIntBE' : 'writeUIntBE'](Math.round(Number(value) / (setting.attr?.step ?? 1)), 0, size);
    const args = { 'Parameter Number': index, Level: { Size: size, Default: false }, 'Configuration Value': bytes };
    await this.link.send('CONFIGURATION', 'CONFIGURATION_SET', () => args);
  }
}
