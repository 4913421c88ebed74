import { DEBOUNCE_MS, lightCommand } from '../../lib/devices/light-command';
import { LAST_LEVEL, toLevel } from '../../lib/drivers/zwave/levels';
import type { Profile } from '../../lib/drivers/zwave/profile';
import { level, meter, Value } from '../../lib/drivers/zwave/readings';
import { ZwaveDevice } from '../../lib/drivers/zwave/zwave-device';

const SETTLE_MS = 500;
const DIM = level('dim', { alsoShows: ['onoff'] });

class DimmerDevice extends ZwaveDevice {
  protected readonly profile: Profile = { readings: [DIM, ...meter()] };

  protected override listen(): void {
    this.registerMultipleCapabilityListener(['onoff', 'dim'], (wish, options) => this.fulfil(wish, options.dim?.duration), DEBOUNCE_MS);
  }

  /** The node has only a level, and 0 is off. */
  protected override show(capability: string, value: Value): void {
    if (capability === 'dim') super.show('onoff', value !== 0);
    super.show(capability, value);
  }

  private async fulfil(wish: { onoff?: boolean; dim?: number }, duration?: number): Promise<void> {
    const command = lightCommand(wish);
    if (!command) return;
    const dim = command.on ? command.dim : 0;
    await this.link.setLevel(dim === undefined ? LAST_LEVEL : toLevel(dim), { duration });

    this.followUps.cancel();
    if (dim !== undefined) return;
    // Only the dimmer knows the level that it returns to, and not all firmware reports it.
    const fadeMs = duration ?? this.getSetting('dimming_time') * 1000;
    this.followUps.plan([fadeMs + SETTLE_MS], () => this.ask(DIM, true));
  }
}

export = DimmerDevice;
