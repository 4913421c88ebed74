import type { Message } from '../../queue/message';
import { fold } from '../../input/names';
import { isDoor, isMomentary } from '../../devices/capabilities';
import { OneByOne } from '../../devices/one-by-one';
import { within } from '../../homey/within';
import { DeviceCommand } from './device-command';
import type { DeviceState } from './device-state';
import { readable, whyUndelivered } from '../../devices/failures';
import { appOf, type Host, inBackground } from './host';
import { COMMAND_QUEUE, readQueueSetting } from './queue-settings';
import { StoredForLater } from '../../devices/stored-for-later';
import { Unconfirmed } from './unconfirmed';
import type { Warnings } from './warnings';
import { callsFor, describe, leftAfter, merge, valuesOf, type Wish } from './wish';

/** As long as the engine gives an attempt. */
const ATTEMPT_MS = 60_000;
const OVERRULED = new Error('Nothing is left to send');

function isIn(command: DeviceCommand, queue: string | null): boolean {
  return queue !== null && command.message?.queue.foldedName === fold(queue);
}

/** Carries out what users want of a device: through its command queue, or at once if it has none. */
export class CommandRouter {
  readonly oneByOne = new OneByOne((attempt) => within(appOf(this.host).queues.clock, ATTEMPT_MS, attempt, () => new Error('No answer')));
  /** The commands that have not ended, oldest first. At most one of them waits. */
  private readonly commands = new Set<DeviceCommand>();
  /** Messages that were taken back here, whose end is therefore not that of their command. */
  private readonly withdrawn = new WeakSet<Message>();
  private readonly unconfirmed: Unconfirmed;

  constructor(private readonly host: Host, private readonly state: DeviceState, private readonly warnings: Warnings) {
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

  /** For the command of a card, which has waited in a queue of its own. */
  async sendPast(wish: Wish): Promise<void> {
    const command = new DeviceCommand();
    command.unsent = wish;
    this.overrule(wish, command);
    this.commands.add(command);
    await this.attempt(command).finally(() => this.end(command, null));
  }

  /** Takes the waiting command along to another queue. Without one it is sent at once. */
  moveTo(queue: string | null): void {
    const { waiting } = this;
    if (!waiting || isIn(waiting, queue)) return;
    this.withdraw(waiting);
    this.dispatch(waiting, queue);
  }

  /** For a device that is deleted. */
  withdrawAll(): void {
    for (const command of this.commands) {
      this.withdraw(command);
      this.end(command, this.deletedError());
    }
  }

  private get waiting(): DeviceCommand | undefined {
    return [...this.commands].find(({ message }) => message?.isWaiting);
  }

  /** Takes out of the other commands what would undo this wish, so that no retry sends it. */
  private overrule(wish: Wish, newest: DeviceCommand): void {
    for (const command of this.commands) {
      if (command === newest) continue;
      command.unsent = leftAfter(command.unsent, wish);
      command.isOverruled = command.unsent.length === 0;
      if (command.isOverruled && command.message) appOf(this.host).queues.overrule(command.message);
    }
  }

  private async start(wish: Wish, queue: string | null): Promise<void> {
    if (wish.length === 0) return;
    const { queues } = appOf(this.host);
    const patience = queue === null ? undefined : { clock: queues.clock, onAccepted: () => this.saveUnconfirmed() };
    const waiting = queue === null ? undefined : this.waiting;
    if (waiting?.message) queues.describeCommand(waiting.message, describe(merge(waiting.unsent, wish)));

    const command = waiting ?? new DeviceCommand();
    const outcome = command.join(wish, patience);
    this.commands.add(command);
    if (!waiting) this.dispatch(command, queue);
    // One that its queue has refused overrules nothing.
    if (this.commands.has(command)) {
      this.overrule(wish, command);
      appOf(this.host).devices.overrule(this.host.device, valuesOf(wish));
    }
    await outcome;
  }

  private dispatch(command: DeviceCommand, queue: string | null): void {
    const fail = (error: unknown): void => this.end(command, readable(this.host.device.homey, error));
    if (queue === null) {
      this.oneByOne.now(() => this.attempt(command)).then(() => this.end(command, null), fail);
      return;
    }
    try {
      const { message, ended } = appOf(this.host).queues.placeCommand(queue, {
        text: describe(command.unsent),
        source: this.host.device.getName(),
        subject: command.unsent[0]?.capability,
        run: () => this.attemptInOrder(command, queue),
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

  /** A queue that starts several at once can start a command while an earlier one to this device has not ended. */
  private async attemptInOrder(command: DeviceCommand, queue: string): Promise<void> {
    for (const earlier of this.commands) {
      if (earlier === command) break;
      if (isIn(earlier, queue)) await earlier.ended;
    }
    await this.oneByOne.after(() => (command.isOverruled ? Promise.reject(OVERRULED) : this.attempt(command)));
  }

  /** What an earlier attempt has delivered is not sent again. */
  private async attempt(command: DeviceCommand): Promise<void> {
    let isStored = false;
    for (let [call] = callsFor(command.unsent); call; [call] = callsFor(command.unsent)) {
      if (this.host.isDeleted) throw this.deletedError();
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

  private withdraw({ message }: DeviceCommand): void {
    if (!message?.isWaiting) return;
    this.withdrawn.add(message);
    appOf(this.host).queues.dequeue(message.queue.name, message.id);
  }

  private end(command: DeviceCommand, failure: Error | null): void {
    if (!this.commands.delete(command)) return;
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
    const shown = [...this.commands].flatMap(({ accepted }) => accepted).filter(({ capability }) => !isMomentary(capability));
    this.unconfirmed.save(Object.fromEntries(shown.map(({ capability }) => [capability, this.state.get(capability)])));
  }

  private deletedError(): Error {
    return new Error(this.host.device.homey.__('routing.deleted'));
  }
}
