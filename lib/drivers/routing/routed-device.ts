import type Homey from 'homey';
import type { PressCard } from '../../cards/triggers/press-triggers';
import { Routing } from './routing';

export { StoredForLater } from '../../devices/stored-for-later';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- TypeScript demands this signature of a mixin.
type Class<Instance> = abstract new (...args: any[]) => Instance;
type SettingsChange = Parameters<Homey.Device['onSettings']>[0];

export interface RoutedDevice {
  /**
   * Places a press, such as `('up', 'pressed')`, in the event queue, and fires its card within the trigger budget.
   * Dropping repeated frames is the driver's job.
   */
  routeButton(subject: string, action: string, card?: PressCard): void;
  /** Gives a Flow card's command the way of a press of this button capability, which the device need not have. */
  routeCommand(button: string, send: () => Promise<unknown>): Promise<void>;
  /** Until `read` settles, changes to these capabilities are shown but are not events. */
  readQuietly<Result>(capabilities: string[], read: () => Promise<Result>): Promise<Result>;
}

/**
 * Gives a device class an event queue and a command queue.
 * A subclass that overrides `onInit`, `onSettings` or `onDeleted` calls `super`.
 */
export function withRouting<Base extends Class<Homey.Device>>(Device: Base): Base & Class<RoutedDevice> {
  abstract class Routed extends Device implements RoutedDevice {
    readonly #routing: Routing = new Routing({
      device: this,
      isDeleted: false,
      showValue: (capability, value) => super.setCapabilityValue(capability, value),
      showWarning: (text) => super.setWarning(text),
    });

    /** Homey may build a multiple listener out of single ones, which must not be routed a second time. */
    #isRegisteringMultiple = false;

    routeButton(subject: string, action: string, card?: PressCard): void {
      this.#routing.press(subject, action, card);
    }

    routeCommand(button: string, send: () => Promise<unknown>): Promise<void> {
      return this.#routing.routePress(button, send);
    }

    readQuietly<Result>(capabilities: string[], read: () => Promise<Result>): Promise<Result> {
      return this.#routing.readQuietly(capabilities, read);
    }

    override setCapabilityValue(capability: string, value: unknown): Promise<void> {
      return this.#routing.report(capability, value);
    }

    override registerCapabilityListener(id: string, listener: Homey.Device.CapabilityCallback): void {
      if (this.#isRegisteringMultiple) {
        super.registerCapabilityListener(id, listener);
        return;
      }
      const routed = this.#routing.route([id], (values, options) => listener(values[id], options[id]));
      super.registerCapabilityListener(id, (value, options) => routed({ [id]: value }, { [id]: options }));
    }

    override registerMultipleCapabilityListener(
      capabilities: string[],
      listener: Homey.Device.MultipleCapabilityCallback,
      debounceMs?: number,
    ): void {
      this.#isRegisteringMultiple = true;
      try {
        super.registerMultipleCapabilityListener(capabilities, this.#routing.route(capabilities, listener), debounceMs);
      } finally {
        this.#isRegisteringMultiple = false;
      }
    }

    override setWarning(text?: string | null): Promise<unknown> {
      return this.#routing.warnings.setForDriver(text ?? null);
    }

    override unsetWarning(): Promise<unknown> {
      return this.setWarning(null);
    }

    override async onInit(): Promise<void> {
      this.#routing.start();
      await super.onInit();
    }

    override async onSettings(change: SettingsChange): Promise<string | void> {
      await this.#routing.changeSettings(change.newSettings, change.changedKeys);
      return super.onSettings(change);
    }

    override onDeleted(): void {
      this.#routing.delete();
      super.onDeleted();
    }
  }
  return Routed;
}
