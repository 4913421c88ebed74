import { type Host, inBackground } from './host';

/** Homey keeps a warning across a restart, so the store has to say that it is routing's to clear. */
const STORE_KEY = 'routing_warning';

/** A device has room for one warning. That of an undelivered command lies over the driver's own. */
export class Warnings {
  private ofDriver: string | null = null;
  private ofCommand: string | null = null;

  constructor(private readonly host: Host) {}

  restore(): void {
    const stored: unknown = this.host.device.getStoreValue(STORE_KEY);
    if (typeof stored === 'string') this.ofCommand = stored;
  }

  setForDriver(text: string | null): Promise<unknown> {
    this.ofDriver = text;
    return this.show();
  }

  setForCommand(text: string | null): void {
    const { host } = this;
    if (text === this.ofCommand || host.isDeleted) return;
    this.ofCommand = text;
    inBackground(host, this.show());
    inBackground(host, text === null ? host.device.unsetStoreValue(STORE_KEY) : host.device.setStoreValue(STORE_KEY, text));
  }

  private show(): Promise<unknown> {
    return this.host.showWarning(this.ofCommand ?? this.ofDriver);
  }
}
