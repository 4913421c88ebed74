import type Homey from 'homey';
import { type Clock, toMs } from '../../queue/clock';
import type { Tags } from '../tags';
import type { Client, Pacer } from './pacer';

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

interface Presses extends Client {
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

  private readonly byDevice = new Map<Homey.Device, Presses>();

  constructor(private readonly clock: Clock, private readonly pacer: Pacer) {}

  get length(): number {
    return [...this.byDevice.values()].reduce((sum, { waiting }) => sum + waiting.length, 0);
  }

  add(device: Homey.Device, press: Press, card: PressCard): void {
    const presses: Presses = this.byDevice.get(device) ?? {
      name: JSON.stringify(device.getData()),
      crowdedUntil: -Infinity,
      waiting: [],
      held: new Set(),
      advance: () => {
        while (this.fireFirst(device, presses));
      },
    };
    this.byDevice.set(device, presses);
    presses.waiting.push({ press, card, expiresAt: this.clock.now() + toMs(PRESS_EXPIRY_SECONDS) });
    presses.advance();
  }

  forget(device: Homey.Device): void {
    const presses = this.byDevice.get(device);
    if (presses) this.pacer.leave(presses);
    this.byDevice.delete(device);
  }

  /** Gives whether the first press has left the line. */
  private fireFirst(device: Homey.Device, presses: Presses): boolean {
    const { waiting, held } = presses;
    if (!waiting[0]) return false;
    const { press, card, expiresAt } = waiting[0];
    // A Flow that dims until the release has to stop, however late.
    const endsHold = press.action === 'released' && held.has(press.button);

    if (this.clock.now() > expiresAt && !endsHold) {
      this.drop(device, card).catch((error) => device.error(error));
    } else if (this.pacer.take(presses, [card.id])) {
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
}
