import type { PressCard } from '../../cards/triggers/press-triggers';
import type { OwnDevice } from '../../devices/own-devices';
import { translatingErrors } from '../../homey/translate';
import type { Values } from '../../devices/capabilities';
import { CommandRouter } from './command-router';
import { CommandSender } from './command-sender';
import { DeviceState } from './device-state';
import { EventRouter } from './event-router';
import { appOf, type Host } from './host';
import { COMMAND_QUEUE, EVENT_QUEUE, readQueueSetting } from './queue-settings';
import { Warnings } from './warnings';
import type { Listener } from './wish';

function isValue(value: unknown): boolean {
  return value === null || typeof value === 'boolean' || typeof value === 'string' || Number.isFinite(value);
}

/** The routing of one device. */
export class Routing {
  readonly warnings: Warnings;
  private readonly events: EventRouter;
  private readonly state: DeviceState;
  private readonly sender: CommandSender;
  private readonly commands: CommandRouter;
  /** The capabilities of each quiet read that is under way. */
  private readonly quietReads = new Set<string[]>();
  /** The driver's own, by capability. */
  private readonly listeners = new Map<string, Listener>();

  constructor(private readonly host: Host) {
    this.events = new EventRouter(host);
    this.warnings = new Warnings(host);
    this.state = new DeviceState(host);
    this.sender = new CommandSender(host, this.state, this.warnings);
    this.commands = new CommandRouter(host, this.state, this.warnings, this.sender);
  }

  start(): void {
    this.warnings.restore();
    this.commands.restore();
    appOf(this.host).devices.own.add(this.forCards());
  }

  /** Awaits nothing. The libraries do not wait for their writes, so only that keeps events in order. */
  report(capability: string, value: unknown): Promise<void> {
    const { host } = this;
    if (host.isDeleted || !host.device.hasCapability(capability) || !isValue(value)) return host.showValue(capability, value);

    const before = this.state.get(capability);
    const isRead = [...this.quietReads].some((capabilities) => capabilities.includes(capability));
    const news = this.state.report(capability, value, isRead);
    const shown = host.showValue(capability, value);
    if (news !== 'nothing_new' && this.state.settable.has(capability)) this.warnings.setForCommand(null);
    if (news === 'change') this.events.changed(capability, value, before);
    return shown;
  }

  press(button: string, action: string, card?: PressCard): void {
    const { host } = this;
    if (host.isDeleted || this.state.isEchoOfPress(button)) return;
    this.events.pressed(button, action);
    if (card) appOf(host).triggers.presses.add(host.device, { button, action }, card);
  }

  async readQuietly<Result>(capabilities: string[], read: () => Promise<Result>): Promise<Result> {
    const quietRead = [...capabilities];
    this.quietReads.add(quietRead);
    try {
      return await read();
    } finally {
      this.quietReads.delete(quietRead);
    }
  }

  /** Gives the listener that Homey gets in place of the driver's. */
  route(capabilities: string[], listener: Listener): (values: Values, options?: Values) => Promise<void> {
    for (const capability of capabilities) {
      this.state.settable.add(capability);
      this.listeners.set(capability, listener);
    }
    return (values, options) => this.commands.request(
      Object.entries(values).map(([capability, value]) => ({ capability, value, options: options?.[capability], listener })),
    );
  }

  /** A press of a button that only a Flow card has. */
  routePress(capability: string, listener: Listener): Promise<void> {
    return this.commands.request([{ capability, value: true, options: undefined, listener }]);
  }

  /** Rejects on a bad queue name, so that Homey saves nothing. */
  changeSettings(settings: Values, changed: string[]): Promise<void> {
    return translatingErrors(this.host.device.homey, () => {
      if (changed.includes(EVENT_QUEUE)) readQueueSetting(settings[EVENT_QUEUE]);
      if (changed.includes(COMMAND_QUEUE)) this.commands.moveTo(readQueueSetting(settings[COMMAND_QUEUE]));
    });
  }

  delete(): void {
    this.host.isDeleted = true;
    this.commands.withdrawAll();
    appOf(this.host).triggers.presses.forget(this.host.device);
    appOf(this.host).devices.own.remove(this.host.device);
  }

  private forCards(): OwnDevice {
    return {
      device: this.host.device,
      oneByOne: this.sender.oneByOne,
      senderOf: (capability) => {
        const listener = this.listeners.get(capability);
        return listener && ((value, options) => this.sender.sendPast([{ capability, value, options, listener }]));
      },
    };
  }
}
