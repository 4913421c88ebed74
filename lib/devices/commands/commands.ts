import type { App } from '../../homey/app';
import { failureOf, WebApiError } from '../../homey/web-api/errors';
import type { Message } from '../../queue/message';
import type { SavedMessage } from '../../queue/saved';
import { commandTask, type Task } from '../../queue/tasks';
import type { Values } from '../capabilities';
import { isOvertaken, wouldUndo } from '../last-wish';
import type { Writer } from '../writer';
import { type Command, readCommand } from './command';
import { type Pending, PendingCommands } from './pending';
import { Progress } from './progress';
import { isFinal, UndeliveredNotices } from './undelivered';

export interface Planned {
  command: Omit<Command, 'order'>;
  /** What the pages show after the device's name. */
  text: string;
}

function valuesOf({ capability, value }: Planned['command']): Values {
  return { [capability]: value };
}

/** Those of which `rule` says that the later values leave nothing. Every press is sent. */
function overruledBy(later: Values, rule: typeof wouldUndo, pending: Pending[]): Pending[] {
  return pending.filter(([, { command }]) => !command.isPress && rule(command.capability, command.value, later));
}

/** Places and sends the commands of the cards, so that each device ends as its last command wants. */
export class Commands {
  private readonly pending: PendingCommands;
  private readonly notices: UndeliveredNotices;
  private lastOrder = 0;

  constructor(private readonly app: Pick<App, 'homey' | 'queues' | 'notices' | 'runs'>, private readonly writer: Writer) {
    this.pending = new PendingCommands(app.queues);
    this.notices = new UndeliveredNotices(app);
  }

  place(name: string, planned: readonly Planned[]): void {
    if (planned.length === 0) return;
    const { queues } = this.app;
    const order = ++this.lastOrder;
    const jobs = planned.map(({ command, text }) => {
      const progress = new Progress({ ...command, order });
      return { progress, text, source: command.device.name, subject: command.capability, task: this.taskFor(progress) };
    });
    const overtaken = this.overtakenBy(planned, name);

    queues.batch(() => {
      const messages = queues.placeJobs(name, jobs, overtaken.map(([message]) => message));
      for (const [, progress] of overtaken) progress.isWanted = false;
      jobs.forEach(({ progress }, index) => this.pending.add(messages[index] as Message, progress));
    });
  }

  revive(data: unknown, { state, retryAt }: SavedMessage): Task {
    const progress = new Progress(readCommand(data));
    progress.wasCutShort = state === 'processing' && retryAt === null;
    const task = this.taskFor(progress);
    this.lastOrder = Math.max(this.lastOrder, progress.command.order);
    this.pending.addRestored(task, progress);
    return task;
  }

  /** For what one of our own devices is asked in any other way. */
  overruleOwn(key: string, values: Values): void {
    this.overrule(values, this.pending.all().filter(([, { command }]) => command.device.own === key));
  }

  overruleById(deviceId: string, values: Values): void {
    this.overrule(values, this.pending.of(deviceId));
  }

  /** A command in a queue that is held overtakes nothing in other queues yet: "on" must not be lost to an "off" for tonight. */
  private overtakenBy(planned: readonly Planned[], name: string): Pending[] {
    const { queues } = this.app;
    const queue = queues.inspect(name);
    const isHeld = queue.config.paused === 'name' || queue.pauses.byTime(queues.clock.now()) !== null;
    return planned
      .flatMap(({ command }) => overruledBy(valuesOf(command), isOvertaken, this.pending.of(command.device.id)))
      .filter(([message]) => !isHeld || message.queue === queue);
  }

  private overrule(values: Values, earlier: Pending[]): void {
    for (const [message, progress] of overruledBy(values, wouldUndo, earlier)) {
      progress.isWanted = false;
      this.app.queues.overrule(message);
    }
  }

  private taskFor(progress: Progress): Task {
    const { command } = progress;
    const retriesLast = command.zone !== null;
    return commandTask('card_command', {
      data: { ...command },
      retriesLast,
      run: (message) => this.attempt(message, progress).finally(() => retriesLast && progress.makeWay()),
      isFinal: (error) => progress.lastAttempt !== null || isFinal(this.app.homey, command, error),
      isOverruled: (error) => {
        // The switch-off of a run withdraws it.
        progress.isWanted &&= failureOf(error) !== 'withdrawn';
        return !progress.isWanted;
      },
      ended: (event) => {
        this.notices.tell(command, event, !progress.isWanted);
        progress.isWanted = false;
        progress.makeWay();
        this.pending.remove(event.message, progress);
      },
    });
  }

  private async attempt(message: Message, progress: Progress): Promise<void> {
    const { device, order, isPress } = progress.command;
    if (progress.lastAttempt) return progress.lastAttempt;
    if (isPress && progress.wasCutShort) throw new WebApiError(this.app.homey, 'no_answer');
    const earlier = (): Pending[] => this.pending.of(device.id).filter(([, { command }]) => command.order < order);
    progress.begin();
    // A queue that starts several at once can start this while an earlier one has not ended.
    await Promise.all(earlier().flatMap(([{ queue }, { inTheWay }]) => (queue === message.queue && inTheWay) || []));
    if (!progress.isWanted) throw new WebApiError(this.app.homey, 'withdrawn');

    this.overrule(valuesOf(progress.command), earlier());
    // A press builds on what came before it, so a zone's retry that stepped aside cannot follow: it goes now, for the last time.
    for (const [{ queue, isWaiting, attempts }, other] of earlier()) {
      if (queue !== message.queue || !isWaiting || attempts === 0 || !(isPress || other.command.isPress)) continue;
      other.lastAttempt ??= this.send(other);
      other.lastAttempt.catch(() => {});
    }
    return this.send(progress);
  }

  /** The writer keeps the order of these calls. */
  private async send(progress: Progress): Promise<void> {
    const { device, capability, value, duration } = progress.command;
    await this.writer.write(device, capability, value, { duration, isWanted: () => progress.isWanted });
    if (progress.isWanted && capability === 'onoff' && value === false) this.app.runs.finishRunsOf(device.id);
  }
}
