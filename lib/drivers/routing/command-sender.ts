import { OneByOne } from '../../devices/one-by-one';
import { StoredForLater } from '../../devices/stored-for-later';
import { within } from '../../homey/within';
import { DeviceCommand } from './device-command';
import type { DeviceState } from './device-state';
import { appOf, type Host } from './host';
import type { Warnings } from './warnings';
import { callsFor, describe, leftAfter, type Wish } from './wish';

/** As long as the engine gives an attempt. */
const ATTEMPT_MS = 60_000;
export const OVERRULED = new Error('Nothing is left to send');

export function deletedError({ device }: Host): Error {
  return new Error(device.homey.__('routing.deleted'));
}

/** Hands a device's commands to its driver, so that none undoes a newer one. */
export class CommandSender {
  /** The commands that have not ended, oldest first. At most one of them waits. */
  readonly commands = new Set<DeviceCommand>();
  readonly oneByOne = new OneByOne((attempt) => {
    return within(appOf(this.host).queues.clock, ATTEMPT_MS, attempt, () => new Error('No answer'));
  });

  constructor(private readonly host: Host, private readonly state: DeviceState, private readonly warnings: Warnings) {}

  /** Takes out of the other commands what would undo this wish, so that no retry sends it. */
  overrule(wish: Wish, newest: DeviceCommand): void {
    const { queues } = appOf(this.host);
    for (const command of this.commands) {
      if (command === newest) continue;
      const { message, unsent: before } = command;
      command.unsent = leftAfter(before, wish);
      command.isOverruled = command.unsent.length === 0;
      if (message && command.isOverruled) queues.overrule(message);
      else if (message && command.unsent.length < before.length) queues.relabel(message, describe(command.unsent));
    }
  }

  /** For a command without a queue. */
  sendNow(command: DeviceCommand): Promise<void> {
    return this.oneByOne.now(() => this.attempt(command));
  }

  /** For the command of a card, which has had its turn in a queue of its own and in `oneByOne`. */
  async sendPast(wish: Wish): Promise<void> {
    const command = new DeviceCommand();
    command.unsent = wish;
    this.overrule(wish, command);
    this.commands.add(command);
    await this.attempt(command).finally(() => this.commands.delete(command));
  }

  /** A queue that starts several at once can start a command while an earlier one to this device has not ended. */
  async sendInOrder(command: DeviceCommand, queue: string): Promise<void> {
    for (const earlier of this.commands) {
      if (earlier === command) break;
      if (earlier.isIn(queue)) await earlier.ended;
    }
    await this.oneByOne.after(() => (command.isOverruled ? Promise.reject(OVERRULED) : this.attempt(command)));
  }

  /** What an earlier attempt has delivered is not sent again. */
  private async attempt(command: DeviceCommand): Promise<void> {
    let isStored = false;
    for (let [call] = callsFor(command.unsent); call; [call] = callsFor(command.unsent)) {
      if (this.host.isDeleted) throw deletedError(this.host);
      if (!this.commands.has(command)) return;
      try {
        await this.state.send(call.part, call.listener);
      } catch (error) {
        if (!(error instanceof StoredForLater)) throw error;
        isStored = true;
      }
      command.markSent(call.part);
    }
    if (isStored) throw new StoredForLater(this.host.device.homey.__('routing.stored'));
    this.warnings.setForCommand(null);
  }
}
