import type { App } from '../../homey/app';
import { isRecord } from '../../homey/web-api/records';
import { isOneOf, readYesNo } from '../../input/choices';
import { quote } from '../../input/errors';
import { readName } from '../../input/names';
import { readSeconds } from '../../input/numbers';
import type { Fields } from '../../input/objects';
import { pickedName } from '../../input/picked';
import { isBlank, readTrimmed } from '../../input/text';
import { toMs } from '../../queue/clock';
import { isDoor } from '../capabilities';
import type { Commands, Planned } from './commands';
import { type Capability, capabilityOf, type Device } from '../device';
import { withoutGroups } from '../catalogue/home';
import { OneByOne } from '../one-by-one';
import { capabilitiesOf, type Target, type Targets } from '../catalogue/targets';
import { readValue } from './values';
import { commandInWords, refusal, whatFits } from '../words';

const DEFAULT_QUEUE = 'devices';

/** Reads the arguments of `device_switch` and `device_set`. All that is wrong with them is found before anything is placed. */
export class CommandCards {
  private readonly placing = new OneByOne();

  constructor(private readonly app: Pick<App, 'homey' | 'runs'>, private readonly targets: Targets, private readonly commands: Commands) {}

  async switch({ target, state, queue }: Fields): Promise<void> {
    const isOn = readYesNo(state, 'state');
    await this.place(queue, target, (found) => {
      const onoff = capabilitiesOf(found).find(({ id }) => id === 'onoff');
      if (!onoff) throw refusal(this.app.homey, 'no_onoff', { name: found.name });
      return this.plan(found, onoff, isOn, null);
    });
  }

  async set({ target, capability, value, queue, duration }: Fields): Promise<void> {
    const named = readTrimmed(isRecord(capability) ? capability.id ?? capability.name : capability, 'capability');
    const fade = isBlank(duration) ? null : toMs(readSeconds(duration, 'duration', 0.001));
    await this.place(queue, target, (found) => this.plan(found, this.findCapability(found, named), value, fade));
  }

  /** Cards look their devices up side by side, and take their places in the order in which they ran. */
  private async place(queue: unknown, target: unknown, plan: (found: Target) => Planned[]): Promise<void> {
    const name = isBlank(pickedName(queue)) ? DEFAULT_QUEUE : readName(pickedName(queue));
    const found = this.targets.find(target, 'target');
    await Promise.all([found, this.placing.after(async () => this.commands.place(name, plan(await found)))]);
  }

  private findCapability(target: Target, named: string): Capability {
    const all = capabilitiesOf(target);
    const found = all.find(({ id }) => id === named) ?? all.find(({ id, title }) => isOneOf(named, [id, title]));
    if (found) return found;

    const { homey } = this.app;
    const tags = { name: target.name, capability: quote(named), choices: all.map(({ title }) => title).join(', ') };
    if (isDoor(named)) throw refusal(homey, 'door_capability', tags);
    if (target.devices.some(({ undescribed }) => undescribed.length > 0)) throw refusal(homey, 'not_ready', tags);
    throw refusal(homey, all.length > 0 ? 'cannot_set' : 'nothing_to_set', tags);
  }

  private plan(target: Target, wanted: Capability, typed: unknown, duration: number | null): Planned[] {
    const { homey } = this.app;
    const planned = this.membersOf(target, wanted.id).map((member) => {
      const { ref: device } = member;
      const capability = capabilityOf(member, wanted.id) ?? { ...wanted, shown: null };
      const value = readValue(capability, typed);
      if (value === undefined) {
        const tags = { value: quote(typed), capability: capability.title, name: device.name, fits: whatFits(homey, capability) };
        throw refusal(homey, 'does_not_fit', tags);
      }
      const zone = target.zone ? target.name : null;
      const command = { device, capability: capability.id, value, isPress: capability.type === 'press', duration, zone };
      return { command, text: commandInWords(homey, capability, value), isShown: capability.shown === value };
    });
    return planned.sort((a, b) => Number(a.isShown) - Number(b.isShown));
  }

  private membersOf({ zone, devices }: Target, capability: string): Device[] {
    if (!zone) return devices;
    const able = devices.filter((device) => capabilityOf(device, capability) || device.undescribed.includes(capability));
    return withoutGroups(able).filter(({ ref, members }) => ![ref.id, ...members].some((id) => this.app.runs.holds(id)));
  }
}
