import type { CommandClass, Report, SetCommand, ZwaveDevice } from 'homey-zwavedriver';
import { withDeadline } from '../radio/deadline';
import { StoredForLater } from '../routing/routed-device';
import { levelArguments } from './levels';

/** Homey can keep a frame for a node for hours. */
const ANSWER_MS = 10_000;
/** Longer, because a command that is given up while it still waits behind others in Homey may be sent twice. */
const COMMAND_MS = 30_000;

export interface LinkOwner {
  /** A battery node that listens for a wake-up beam, as a lock does, takes commands whatever Homey says of it. */
  alwaysListens(): boolean;
  onAcknowledged(commandClass: string, endpoint?: number): void;
}

/** A device's way to its node. The library counts a stored command as done, and words failures for developers. */
export class NodeLink {
  constructor(private readonly device: ZwaveDevice, private readonly owner: LinkOwner) {}

  get sleeps(): boolean {
    return this.device.node.battery === true && !this.owner.alwaysListens();
  }

  get asleep(): boolean {
    return this.sleeps && this.device.node.online === false;
  }

  find(commandClass: string, endpoint?: number): CommandClass | undefined {
    const found = this.device.getCommandClass(commandClass, endpoint === undefined ? {} : { multiChannelNodeId: endpoint });
    return found instanceof Error ? undefined : found;
  }

  require(commandClass: string, endpoint?: number): CommandClass {
    const found = this.find(commandClass, endpoint);
    if (!found) throw new Error(this.device.homey.__('zwave.not_supported'));
    return found;
  }

  /** The library's own `registerReportListener` calls a listener several times for one report. */
  listen(commandClass: string, command: string, endpoint: number | undefined, listener: (report: Report) => void): void {
    this.find(commandClass, endpoint)?.on('report', ({ name }: { name: string }, report?: Report) => {
      if (name === `${commandClass}_${command}` && report) listener(report);
    });
  }

  /** Puts no question to a node that is asleep: Homey would pile them up for its next wake-up. */
  async ask<Answer>(question: () => Promise<Answer>, ms = ANSWER_MS): Promise<Answer> {
    if (this.asleep) throw new Error('The node sleeps');
    return withDeadline(this.device.homey, ms, question());
  }

  /** Resolves only when the node has acknowledged the command. `args` gets the version of the command class. */
  async send(commandClass: string, command: SetCommand, args: (version: number) => object, endpoint?: number): Promise<void> {
    const target = this.require(commandClass, endpoint);
    await this.deliver(() => target[command](args(Number(target.version))));
    this.owner.onAcknowledged(commandClass, endpoint);
  }

  setSwitch(on: boolean, endpoint?: number): Promise<void> {
    const value = on ? 'on/enable' : 'off/disable';
    const args = (version: number): object => (version < 2 ? { 'Switch Value': value } : { 'Target Value': value, Duration: 'Default' });
    return this.send('SWITCH_BINARY', 'SWITCH_BINARY_SET', args, endpoint);
  }

  setLevel(level: number, { endpoint, duration }: { endpoint?: number; duration?: number } = {}): Promise<void> {
    return this.send('SWITCH_MULTILEVEL', 'SWITCH_MULTILEVEL_SET', (version) => levelArguments(version, level, duration), endpoint);
  }

  async deliver(transmit: () => Promise<unknown>): Promise<void> {
    if (this.asleep) {
      // Homey keeps the command until the node wakes, which can take hours.
      transmit().catch(this.device.error);
      throw new StoredForLater();
    }
    try {
      const status = await withDeadline(this.device.homey, COMMAND_MS, transmit());
      if (typeof status === 'string' && status !== 'TRANSMIT_COMPLETE_OK') throw new Error(status);
    } catch (cause) {
      this.device.error(cause);
      throw new Error(this.device.homey.__('routing.no_answer'), { cause });
    }
  }
}
