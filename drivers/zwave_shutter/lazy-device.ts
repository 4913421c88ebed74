import { toLevel } from '../../lib/drivers/zwave/levels';
import type { Profile } from '../../lib/drivers/zwave/profile';
import { level, meter, type Reading, ROOT, type Value } from '../../lib/drivers/zwave/readings';
import { ZwaveDevice } from '../../lib/drivers/zwave/zwave-device';

const LIFT = 1;
const SLATS = 2;
/** Some firmware does not report where it ends. Most shutters have stopped by the first of these times, and all by the second. */
const ASK_AFTER_MS = [60_000, 180_000];
/** After the motor has stopped, the node gets this long to report by itself. */
const STOPPED_MS = 2000;

const TILT = level('windowcoverings_tilt_set', { endpoint: SLATS });

class ShutterDevice extends ZwaveDevice {
  /** The root stands for the lift, but Fibaro's own app speaks to the endpoint. */
  private get lift(): Reading {
    return level('windowcoverings_set', this.link.find('SWITCH_MULTILEVEL', LIFT) && { endpoint: LIFT, alsoFrom: ROOT });
  }

  protected get profile(): Profile {
    return {
      readings: [this.lift, TILT, ...meter({ alsoFrom: LIFT })],
      buttons: ['s1', 's2'],
      parameters: { calibration: { startsJob: true } },
    };
  }

  protected override listen(): void {
    for (const { capability, endpoint } of [this.lift, TILT]) {
      this.registerCapabilityListener(capability, async (value: number) => {
        await this.link.setLevel(toLevel(value), { endpoint });
        this.askPositionAfter(ASK_AFTER_MS);
      });
    }
  }

  /** The motor's power also tells of a move by the wall switch. */
  protected override show(capability: string, value: Value): void {
    const hasStopped = capability === 'measure_power' && value === 0 && this.getCapabilityValue(capability) > 0;
    super.show(capability, value);
    if (hasStopped) this.askPositionAfter([STOPPED_MS, ...ASK_AFTER_MS.slice(-1)]);
  }

  private askPositionAfter(delaysMs: number[]): void {
    this.followUps.plan(delaysMs, async () => {
      await this.ask(this.lift);
      if (this.link.find(TILT.commandClass, SLATS)) await this.ask(TILT);
    });
  }
}

export = ShutterDevice;
