import type { App } from '../../homey/app';
import { readName } from '../../input/names';
import { readAmount } from '../../input/numbers';
import type { Fields } from '../../input/objects';
import { pickedName } from '../../input/picked';
import { isBlank } from '../../input/text';
import type { Message } from '../../queue/message';
import { RunTask } from '../../queue/run-task';
import { type DeviceRef, readDeviceRef } from '../device';
import { OneByOne } from '../one-by-one';
import { Ledger } from './ledger';
import { Run } from './run';
import { Switchboard } from './switchboard';
import { runInWords } from './words';

export type Needs = Pick<App, 'homey' | 'queues' | 'notices' | 'storage' | 'devices'>;

/** Runs that are placed within this time are one programme, in which a device may have several turns. */
const PROGRAMME_MS = 5000;

function runOf({ options: { task } }: Message): Run | null {
  return task?.kind === 'run' && task.work instanceof Run ? task.work : null;
}

/** Puts runs in line: new ones from a card, and saved ones after a restart. */
export class RunBook {
  readonly switchboard: Switchboard;
  /** A standard Flow starts its cards together. Their runs keep that order, however long each look-up takes. */
  private readonly placing = new OneByOne();

  constructor(private readonly app: Needs, ledgerName: string) {
    this.switchboard = new Switchboard(app, new Ledger(app.storage.records(ledgerName), app.storage.section(ledgerName)));
  }

  async place(args: Fields): Promise<void> {
    const { homey, queues, devices } = this.app;
    const askedAt = queues.clock.now();
    const queue = readName(pickedName(args.queue));
    const seconds = readAmount(args.amount, args.unit);
    const found = Promise.all([
      devices.findSwitchable(args.device, 'device'),
      isBlank(pickedName(args.master)) ? null : devices.findSwitchable(args.master, 'master'),
    ]);
    const takePlace = async (): Promise<void> => {
      const [device, master] = await found;
      if (master?.id === device.id) throw new Error(homey.__('runs.own_master', { device: device.name }));
      const isOutdated = (old: Message): boolean => runOf(old)?.device.id === device.id && old.placedAt < askedAt - PROGRAMME_MS;
      this.putInLine(queue, seconds, device, master, [...queues.inspect(queue).waiting].filter(isOutdated));
    };
    await Promise.all([found, this.placing.after(takePlace)]);
  }

  finishRunsOf(deviceId: string): void {
    const { queues } = this.app;
    const running = queues.list().flatMap(({ active }) => active).filter(({ message }) => runOf(message)?.device.id === deviceId);
    queues.batch(() => running.forEach(({ message, id }) => queues.finishMessage(message.queue.name, id)));
  }

  revive({ device, master }: Fields): RunTask {
    return this.taskFor(readDeviceRef(device), master ? readDeviceRef(master) : null);
  }

  /** After a restart: the runs that were under way take their devices back, and all else goes off. */
  takeStock(): void {
    this.switchboard.restore();
    for (const { run } of this.app.queues.list().flatMap(({ active }) => active)) {
      if (run?.work instanceof Run && run.onSince !== null) run.work.takeBack();
    }
    this.switchboard.switchOffStrays();
  }

  private taskFor(device: DeviceRef, master: DeviceRef | null): RunTask {
    return new RunTask(new Run(this.app, this.switchboard, device, master));
  }

  private putInLine(queue: string, seconds: number, device: DeviceRef, master: DeviceRef | null, outdated: Message[]): void {
    const { homey, queues, storage } = this.app;
    const job = { text: runInWords(homey, seconds, master), source: device.name, seconds, task: this.taskFor(device, master) };
    storage.checkSaved();
    const placed = queues.placeJobs(queue, [job], outdated);
    try {
      storage.checkSaved();
    } catch (error) {
      // Nothing has been sent yet: switching on begins after this call.
      for (const message of placed) {
        queues.dequeue(queue, message.id);
        queues.fail(message, error);
      }
      throw error;
    }
  }
}
