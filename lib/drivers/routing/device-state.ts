import { isMomentary, type Values, wordFor } from '../../devices/capabilities';
import { Echoes } from './echoes';
import { echoesOf, effectsOf } from './effects';
import { appOf, type Host, inBackground } from './host';
import { StoredForLater } from '../../devices/stored-for-later';
import { durationOf, type Listener, optionsOf, valuesOf, type Wish } from './wish';

/**
 * The values that a device really has: what it reported, or acknowledged since. Homey's own values will not do,
 * because Homey stores a wish as soon as it is accepted.
 */
export class DeviceState {
  /** The capabilities that have a listener. */
  readonly settable = new Set<string>();
  private readonly echoes = new Echoes(() => appOf(this.host).queues.clock.now());
  private readonly known = new Map<string, unknown>();
  /** Numbers commands and outside changes, so that a slow acknowledgement does not undo what came after it. */
  private moment = 0;
  private readonly changedAt = new Map<string, number>();
  /** The effects of the listener that is being called right now. */
  private assumed: Values | null = null;

  constructor(private readonly host: Host) {}

  get(capability: string): unknown {
    const { device } = this.host;
    if (!device.hasCapability(capability)) return null;
    if (!this.known.has(capability)) this.known.set(capability, device.getCapabilityValue(capability) ?? null);
    return this.known.get(capability);
  }

  restore(capability: string, value: unknown): void {
    this.known.set(capability, value);
    inBackground(this.host, this.host.showValue(capability, value));
  }

  /** Takes a value from the driver, before Homey has it, and says what it is. */
  report(capability: string, value: unknown, isRead: boolean): 'nothing_new' | 'expected' | 'change' {
    const before = this.get(capability);
    // A library may write what it expects before it has sent anything.
    if (this.assumed && this.settable.has(capability)) {
      this.assumed[capability] = value;
      return 'nothing_new';
    }

    this.known.set(capability, value);
    const isEcho = this.echoes.isEcho(capability, value);
    if (wordFor(value) === wordFor(before)) return 'nothing_new';
    if (isEcho || isRead) return 'expected';
    // A first value, like a read, may well be older than a command that is on its way.
    if (before !== null) {
      this.echoes.interrupt(capability);
      this.changedAt.set(capability, ++this.moment);
    }
    return 'change';
  }

  /** Whether a press of this button is the echo of Homey setting the capability of that name. */
  isEchoOfPress(button: string): boolean {
    return isMomentary(button) && this.echoes.isEcho(button, true);
  }

  /** Calls a driver's listener, and keeps track of what that does to the device. */
  async send(wish: Wish, listener: Listener): Promise<void> {
    const sentAt = ++this.moment;
    const effects = effectsOf(wish);
    const echoes = this.echoes.expect(echoesOf(wish, (capability) => this.get(capability))
      .filter(({ capability }) => this.host.device.hasCapability(capability)));
    try {
      await this.assuming(effects, () => listener(valuesOf(wish), optionsOf(wish)));
      this.echoes.answered(echoes, 'delivered', durationOf(wish));
      this.acknowledge(effects, sentAt);
    } catch (error) {
      if (error instanceof StoredForLater) this.echoes.stored(echoes);
      else this.echoes.answered(echoes, 'failed', durationOf(wish));
      throw error;
    } finally {
      this.correct(effects);
    }
  }

  giveUp(): void {
    this.echoes.forgetFailed();
  }

  /** Shows the real values where Homey may have stored these. It does so after a listener has answered, hence the wait. */
  correct(stored: Values): void {
    const { host } = this;
    setImmediate(() => {
      for (const [capability, value] of Object.entries(stored)) {
        if (host.isDeleted || isMomentary(capability) || !host.device.hasCapability(capability)) continue;
        const real = this.get(capability);
        const shown: unknown = host.device.getCapabilityValue(capability);
        if (real !== value || real !== shown) inBackground(host, host.showValue(capability, real));
      }
    });
  }

  private assuming(effects: Values, call: () => unknown): unknown {
    this.assumed = effects;
    try {
      return call();
    } finally {
      this.assumed = null;
    }
  }

  private acknowledge(effects: Values, sentAt: number): void {
    for (const [capability, value] of Object.entries(effects)) {
      if ((this.changedAt.get(capability) ?? 0) > sentAt) continue;
      this.changedAt.set(capability, sentAt);
      this.known.set(capability, value);
      this.echoes.headsFor(capability, value);
    }
  }
}
