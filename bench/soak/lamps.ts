import type { VirtualDevice } from '../../sandbox';
import type { Values } from '../../sandbox/values';
import type { Habit, Household } from './household';
import type { Entry } from './ledger';
import { addFickleDevice, loseReach } from './other-apps';

const ROOMS = ['Kitchen', 'Study'];
const LAMPS_IN_A_ROOM = 3;
/** The first is the default, and is in memory. */
const QUEUES = ['devices', 'kept lamps'];
/** Long enough for a scene in which every lamp needs all its attempts. */
const SCENE_SECONDS = 1800;

export interface Lamp {
  name: string;
  room: string;
  /** What its hardware does, for each capability that it has. */
  actual(): Values;
}

interface Wish {
  capability: string;
  value: unknown;
  /** The command that the card placed for it. */
  command: Entry | undefined;
}

/** A Flow has heard that it failed, or a power cut took the command or that trigger from memory. */
function isExcused({ outcome, heard, lost, mayGoUnheard }: Entry): boolean {
  return Boolean(heard > 0 || lost || (outcome === 'failed' && mayGoUnheard));
}

/** Lamps that only the device cards switch, and what each was last asked. */
export class Lamps {
  private readonly ofOtherApps: VirtualDevice[] = [];
  private readonly all: Lamp[] = [];
  private readonly wishes = new Map<Lamp, Wish>();

  constructor(private readonly household: Household) {
    for (const room of ROOMS) {
      household.home.addZone({ name: room });
      for (let number = 1; number <= LAMPS_IN_A_ROOM; number++) {
        const name = `${room} lamp ${number}`;
        const device = addFickleDevice(household, { name, zone: room, class: 'light', capabilities: { onoff: false, dim: 1 } });
        this.ofOtherApps.push(device);
        this.all.push({ name, room, actual: () => device.actual });
      }
    }
  }

  /** Makes a plug of this app a lamp. */
  adopt(plug: { name: string; virtualClass: string | null; moveTo(zone: string): void }, isOn: () => boolean): void {
    const room = this.household.dice.pick(ROOMS);
    plug.virtualClass = 'light';
    plug.moveTo(room);
    this.all.push({ name: plug.name, room, actual: () => ({ onoff: isOn() }) });
  }

  async setUp(): Promise<Habit[]> {
    const { household } = this;
    await household.configure('kept lamps', { persist: true, at_once: 2 });
    return [[15, () => this.scene()], [3, () => loseReach(household, household.dice.pick(this.ofOtherApps))]];
  }

  /** Someone changes their mind a few times. Each lamp is checked long after, unless it has a newer wish. */
  async scene(): Promise<void> {
    const { household } = this;
    const { dice } = household;
    for (let left = 1 + dice.below(3); left > 0; left--) await household.later(dice.below(3), () => this.ask());
    const wishes = new Map(this.wishes);
    await household.sleep(SCENE_SECONDS);
    for (const [lamp, wish] of wishes) {
      if (this.wishes.get(lamp) === wish) this.check(lamp, wish);
    }
  }

  /** A lamp that lost its power is off, whatever it was asked and had done before. */
  losePower(): void {
    for (const [lamp, { capability, command }] of this.wishes) {
      const hasGoneOff = this.ofOtherApps.some(({ name }) => name === lamp.name);
      if (hasGoneOff && capability === 'onoff' && command?.outcome) this.wishes.delete(lamp);
    }
  }

  checkNight(): void {
    for (const [lamp, wish] of this.wishes) this.check(lamp, wish);
  }

  private async ask(): Promise<void> {
    const { home, dice, ledger } = this.household;
    const zone = dice.pick([...ROOMS, 'Home', null, null]);
    const capability = dice.pick(['onoff', 'onoff', 'dim']);
    const able = this.all.filter((lamp) => capability in lamp.actual());
    const single = dice.pick(able);
    const args = { target: zone ? `Lights in ${zone}` : single.name, queue: dice.pick(QUEUES) };
    const [isOn, percent] = [dice.chance(0.5), 10 + 10 * dice.below(10)];

    // Through the routes, which take names, so that no picker has to be waited for.
    if (capability === 'onoff') await home.api('POST', '/actions/device_switch', { ...args, state: isOn ? 'on' : 'off' });
    else await home.api('POST', '/actions/device_set', { ...args, capability, value: `${percent}%` });
    const value = capability === 'onoff' ? isOn : percent / 100;
    for (const lamp of zone ? able.filter(({ room }) => zone === 'Home' || zone === room) : [single]) {
      this.wishes.set(lamp, { capability, value, command: ledger.latestCommandTo(lamp.name) });
    }
  }

  private check(lamp: Lamp, { capability, value, command }: Wish): void {
    const actual = lamp.actual()[capability];
    if (actual === value || (command && isExcused(command))) return;
    this.household.findings.add('lamps', `${capability} of ${lamp.name} is ${actual} instead of ${value}`);
  }
}
