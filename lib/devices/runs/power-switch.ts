import type { DeviceRef } from '../device';
import { Contact, type PowerState, type Wiring } from './contact';
import { SwitchOff } from './switch-off';

/** Leaves time for the switch-off itself within three seconds. */
const HANDOVER_MS = 2500;

/** One device that runs switch. It stays on while any of them holds it, and is then switched off until that works. */
export class PowerSwitch {
  readonly off: SwitchOff;
  private readonly contact: Contact;
  private readonly holders = new Set<object>();
  private cancelHandover: (() => void) | null = null;

  constructor(readonly device: DeviceRef, state: PowerState, private readonly wiring: Wiring) {
    this.contact = new Contact(state, wiring);
    this.off = new SwitchOff(this.contact, wiring, () => this.isWantedOn);
  }

  get isWantedOn(): boolean {
    return this.holders.size > 0 || this.cancelHandover !== null;
  }

  get isOn(): boolean {
    return this.contact.state === 'on';
  }

  /** One attempt. The holder has to release it, whatever comes of that. */
  async switchOn(holder: object, isWanted: () => boolean): Promise<void> {
    this.holders.add(holder);
    this.off.reconsider();
    await this.off.answered;
    if (isWanted()) await this.contact.switchOn(isWanted);
    if (isWanted()) this.endHandover();
  }

  /** For a holder that had it on before a restart. */
  takeBack(holder: object): void {
    this.holders.add(holder);
    if (this.contact.state === 'off') this.contact.assume('maybe_on');
  }

  /** Resolves when it is off or another holds it, and with false when the user has given up on that. */
  release(holder?: object): Promise<boolean> {
    if (holder) this.holders.delete(holder);
    this.endHandover();
    return this.off.start();
  }

  /** Releases it in a moment, so that it stays on if a switch-on follows at once. */
  handOver(holder: object): void {
    this.holders.delete(holder);
    this.cancelHandover ??= this.wiring.clock.after(HANDOVER_MS, () => {
      this.release().catch(() => {});
    });
  }

  private endHandover(): void {
    this.cancelHandover?.();
    this.cancelHandover = null;
  }
}
