import type Homey from 'homey';
import { type Clock, toMs } from '../../queue/clock';
import type { Budget } from './budget';
import type { Tags } from '../tags';
import { TriggerLog } from './trigger-log';

/** After this long nobody expects a press to do anything any more. */
export const PRESS_EXPIRY_SECONDS = 60;

export interface Press {
  button: string;
  action: string;
}

/** The device trigger card that a press fires. */
export interface PressCard {
  id: string;
  tags?: Tags;
}

interface Line {
  /** Tells this device from others in a card's log. */
  key: string;
  waiting: Array<{ press: Press; card: PressCard; expiresAt: number }>;
  /** The buttons of which Flows have heard the hold, but not the release. */
  held: Set<string>;
}

/** The run listener of every such card. A card that does not ask for a button or an action takes any. */
export async function listensToPress({ button = 'any', action }: Partial<Press>, press: Press): Promise<boolean> {
  return (button === 'any' || button === press.button) && (action ?? press.action) === press.action;
}

/** Fires the trigger cards of buttons within the budget. A device's presses keep their order, also across cards. */
export class PressTriggers {
  /** Presses that a Flow listened to, and that expired before there was budget. */
  dropped = 0;

  /** In the order of their turns. */
  private readonly lines = new Map<Homey.Device, Line>();
  private readonly logs = new Map<string, TriggerLog>();
  private cancelTimer = (): void => {};

  constructor(private readonly clock: Clock, private readonly budget: () => Budget) {}

  get length(): number {
    return [...this.lines.values()].reduce((sum, { waiting }) => sum + waiting.length, 0);
  }

  add(device: Homey.Device, press: Press, card: PressCard): void {
    const line: Line = this.lines.get(device) ?? { key: JSON.stringify(device.getData()), waiting: [], held: new Set() };
    line.waiting.push({ press, card, expiresAt: this.clock.now() + toMs(PRESS_EXPIRY_SECONDS) });
    this.lines.set(device, line);
    this.giveTurns();
  }

  forget(device: Homey.Device): void {
    if (this.lines.delete(device)) this.giveTurns();
  }

  /** Hands out what room there is, one press per device and round. */
  giveTurns(): void {
    // A device that had its turn joins the end of the map, and this loop gets to it again.
    for (const [device, line] of this.lines) {
      if (!this.advance(device, line)) continue;
      this.lines.delete(device);
      this.lines.set(device, line);
    }

    this.cancelTimer();
    const firsts = [...this.lines.values()].flatMap(({ waiting }) => waiting.slice(0, 1));
    const at = Math.min(...firsts.map(({ card }) => this.logOf(card).nextOpeningAt()));
    if (at !== Infinity) this.cancelTimer = this.clock.after(Math.ceil(at - this.clock.now()), () => this.giveTurns());
  }

  /** Gives whether the first press has left the line. */
  private advance(device: Homey.Device, { key, waiting, held }: Line): boolean {
    if (!waiting[0]) return false;
    const { press, card, expiresAt } = waiting[0];
    const log = this.logOf(card);
    // A Flow that dims until the release has to stop, however late.
    const endsHold = press.action === 'released' && held.has(press.button);

    if (this.clock.now() > expiresAt && !endsHold) {
      this.drop(device, card).catch((error) => device.error(error));
    } else if (log.hasRoom(key, this.budget())) {
      log.reserve(key);
      log.spend(key);
      if (press.action === 'held') held.add(press.button);
      if (endsHold) held.delete(press.button);
      this.fire(device, press, card).catch((error) => device.error(error));
    } else {
      return false;
    }
    waiting.shift();
    return true;
  }

  private async fire(device: Homey.Device, press: Press, { id, tags = {} }: PressCard): Promise<void> {
    await device.homey.flow.getDeviceTriggerCard(id).trigger(device, tags, press);
  }

  private async drop(device: Homey.Device, { id }: PressCard): Promise<void> {
    const flows = await device.homey.flow.getDeviceTriggerCard(id).getArgumentValues(device).catch(() => null);
    if (flows?.length !== 0) this.dropped++;
  }

  private logOf({ id }: PressCard): TriggerLog {
    const log = this.logs.get(id) ?? new TriggerLog(this.clock);
    this.logs.set(id, log);
    return log;
  }
}
