import { isDoor, isMomentary } from '../../devices/capabilities';
import { readable, whyUndelivered } from '../../devices/failures';
import { StoredForLater } from '../../devices/stored-for-later';
import type { Message } from '../../queue/message';
import { type CommandSender, deletedError, OVERRULED } from './command-sender';
import { DeviceCommand } from './device-command';
import type { DeviceState } from './device-state';
import { appOf, type Host, inBackground } from './host';
import { COMMAND_QUEUE, readQueueSetting } from './queue-settings';
import { Unconfirmed } from './unconfirmed';
import type { Warnings } from './warnings';
import { describe, merge, valuesOf, type Wish } from './wish';

/** Carries out what users want of a device: through its command queue, or at once if it has none. */
export class CommandRouter {
  /** Messages that were taken back here, whose end is therefore not that of their command. */
  private readonly withdrawn = new WeakSet<Message>();
  private readonly unconfirmed: Unconfirmed;

  constructor(
    private readonly host: Host,
    private readonly state: DeviceState,
    private readonly warnings: Warnings,
    private readonly sender: CommandSender,
  ) {
    this.unconfirmed = new Unconfirmed(host);
  }

  /** Owns up to a command that was accepted and then lost in a restart. */
  restore(): void {
    for (const [capability, value] of this.unconfirmed.take()) {
      this.state.restore(capability, value);
      this.warn(new Error(this.host.device.homey.__('routing.restarted')));
    }
  }

  /** Settles as a capability listener should. */
  async request(wish: Wish): Promise<void> {
    // Read now, because Homey may store the wish before the device has reported anything.
    for (const { capability } of wish) this.state.get(capability);
    try {
      const queue = readQueueSetting(this.host.device.getSetting(COMMAND_QUEUE));
      const atOnce = wish.filter(({ capability }) => isDoor(capability));
      const rest = wish.filter((setpoint) => !atOnce.includes(setpoint));
      this.moveTo(queue);
      await Promise.all(queue === null ? [this.start(wish, null)] : [this.start(atOnce, null), this.start(rest, queue)]);
    } catch (error) {
      throw readable(this.host.device.homey, error);
    }
  }

  /** Takes the waiting command along to another queue. Without one it is sent at once. */
  moveTo(queue: string | null): void {
    const { waiting } = this;
    if (!waiting || waiting.isIn(queue)) return;
    this.withdraw(waiting);
    this.dispatch(waiting, queue);
  }

  /** For a device that is deleted. */
  withdrawAll(): void {
    for (const command of this.sender.commands) {
      this.withdraw(command);
      this.end(command, deletedError(this.host));
    }
  }

  private get waiting(): DeviceCommand | undefined {
    return [...this.sender.commands].find(({ message }) => message?.isWaiting);
  }

  private async start(wish: Wish, queue: string | null): Promise<void> {
    if (wish.length === 0) return;
    const { queues } = appOf(this.host);
    const patience = queue === null ? undefined : { clock: queues.clock, onAccepted: () => this.saveUnconfirmed() };
    const waiting = queue === null ? undefined : this.waiting;
    if (waiting?.message) queues.describeCommand(waiting.message, describe(merge(waiting.unsent, wish)));

    const command = waiting ?? new DeviceCommand();
    const outcome = command.join(wish, patience);
    this.sender.commands.add(command);
    if (!waiting) this.dispatch(command, queue);
    // One that its queue has refused overrules nothing.
    if (this.sender.commands.has(command)) {
      this.sender.overrule(wish, command);
      appOf(this.host).devices.overrule(this.host.device, valuesOf(wish));
    }
    await outcome;
  }

  private dispatch(command: DeviceCommand, queue: string | null): void {
    const fail = (error: unknown): void => this.end(command, readable(this.host.device.homey, error));
    if (queue === null) {
      this.sender.sendNow(command).then(() => this.end(command, null), fail);
      return;
    }
    try {
      const { message, ended } = appOf(this.host).queues.placeCommand(queue, {
        text: describe(command.unsent),
        source: this.host.device.getName(),
        subject: command.unsent[0]?.capability,
        run: () => this.sender.sendInOrder(command, queue),
        isFinal: (error) => error instanceof StoredForLater || this.host.isDeleted,
        isOverruled: (error) => error === OVERRULED,
      });
      command.message = message;
      inBackground(this.host, ended.then((ending) => {
        if (this.withdrawn.has(message)) return;
        this.end(command, whyUndelivered(this.host.device.homey, ending, message.queue.name, command.isOverruled));
      }));
    } catch (error) {
      fail(error);
    }
  }

  private withdraw({ message }: DeviceCommand): void {
    if (!message?.isWaiting) return;
    this.withdrawn.add(message);
    appOf(this.host).queues.dequeue(message.queue.name, message.id);
  }

  private end(command: DeviceCommand, failure: Error | null): void {
    if (!this.sender.commands.delete(command)) return;
    command.markEnded();
    for (const caller of command.callers) {
      caller.answer(failure);
      this.state.correct(valuesOf(caller.wish));
    }
    this.saveUnconfirmed();
    if (!failure) return;

    this.state.giveUp();
    if (command.accepted.length === 0 || !command.message) return;
    this.warn(failure);
    appOf(this.host).triggers.fireUndelivered(command.message);
  }

  private warn(failure: Error): void {
    const { homey } = this.host.device;
    const reason = failure.message;
    this.warnings.setForCommand(failure instanceof StoredForLater ? reason : `${homey.__('routing.undelivered')} ${reason}`);
  }

  private saveUnconfirmed(): void {
    const shown = [...this.sender.commands].flatMap(({ accepted }) => accepted)
      .filter(({ capability }) => !isMomentary(capability));
    this.unconfirmed.save(Object.fromEntries(shown.map(({ capability }) => [capability, this.state.get(capability)])));
  }
}
