import type { VirtualDevice } from '../../sandbox';
import type { Habit, Household } from './household';
import { addFickleDevice, loseReach } from './other-apps';

/** Two queues of runs that share a pump. */
const PLOTS = [
  { queue: 'garden', atOnce: 2, names: ['Lawn', 'Beds', 'Hedge', 'Orchard'] },
  { queue: 'greenhouse', atOnce: 1, names: ['Tomatoes', 'Seedlings'] },
];
/** Long enough for all runs, a pause, a power cut and a valve that is out of reach. */
const WATERING_SECONDS = 3600;

interface Plot {
  queue: string;
  atOnce: number;
  valves: VirtualDevice[];
}

const isOn = ({ actual }: VirtualDevice): boolean => actual.onoff === true;
const picked = ({ id, name }: VirtualDevice): object => ({ id, name });

/** Valves and a pump that only runs switch on. It is judged by what the hardware does. */
export class Garden {
  private readonly plots: Plot[];
  private readonly pump: VirtualDevice;
  private waterings = 0;

  constructor(private readonly household: Household) {
    const add = (name: string): VirtualDevice => addFickleDevice(household, { name, class: 'socket' });
    this.plots = PLOTS.map(({ queue, atOnce, names }) => ({ queue, atOnce, valves: names.map(add) }));
    this.pump = add('Pump');
    household.home.events.on('capability', (name, _capability, value) => value === true && this.checkRoomFor(name));
  }

  get switchedOn(): VirtualDevice[] {
    return this.devices.filter(isOn);
  }

  private get devices(): VirtualDevice[] {
    return [this.pump, ...this.plots.flatMap(({ valves }) => valves)];
  }

  async setUp(): Promise<Habit[]> {
    for (const { queue, atOnce } of this.plots) await this.household.configure(queue, { at_once: atOnce });
    return [[3, () => this.water()], [5, () => this.waterAndMeddle()]];
  }

  /** Gives each valve a run, with the cards started together as in a standard Flow. */
  async water(): Promise<void> {
    const { home, dice } = this.household;
    this.household.launch(() => this.checkAfterwards());
    await Promise.all(this.plots.flatMap(({ queue, valves }) => valves.map((valve) => home.runAction('device_run', {
      device: picked(valve),
      amount: 30 + dice.below(120),
      unit: 'seconds',
      queue: { name: queue },
      ...(dice.chance(0.8) && { master: picked(this.pump) }),
    }))));
  }

  checkIsOff(): void {
    for (const { name } of this.switchedOn) this.household.findings.add('leftOn', `${name} is still on`);
  }

  /** By night, a later run would have switched off what this one left on. */
  private async checkAfterwards(): Promise<void> {
    const watering = ++this.waterings;
    await this.household.sleep(WATERING_SECONDS);
    if (watering === this.waterings) this.checkIsOff();
  }

  private async waterAndMeddle(): Promise<void> {
    const { household } = this;
    const { home, dice } = household;
    const { queue, valves } = dice.pick(this.plots);
    await this.water();
    await household.later(dice.below(120), dice.pick<() => unknown>([
      () => this.water(),
      () => home.runAction('queue_clear', { queue }),
      () => home.runAction('queue_finish', { queue: { name: queue } }),
      () => home.runAction('queue_pause_for', { queue: { name: queue }, amount: 1 + dice.below(5), unit: 'minutes' }),
      () => dice.pick(valves).update('onoff', false),
      () => loseReach(household, dice.pick([this.pump, ...valves])),
    ]));
  }

  private checkRoomFor(opened: string): void {
    for (const { queue, atOnce, valves } of this.plots) {
      const open = valves.filter(isOn).map(({ name }) => name);
      if (open.includes(opened) && open.length > atOnce) this.household.findings.add('valves', `${open.join(', ')} are open in "${queue}"`);
    }
  }
}
