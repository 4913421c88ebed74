import { listensToPress } from '../../cards/triggers/press-triggers';
import { RadioDriver } from '../radio/radio-driver';
import type { ZwaveDevice } from './zwave-device';

/** Serves the cards `<driver>_scene` and `<driver>_reset_meter`, for a driver that has them. */
export class ZwaveDriver extends RadioDriver {
  override async onInit(): Promise<void> {
    const { triggers = [], actions = [] } = this.homey.manifest.flow ?? {};
    const has = (cards: Array<{ id: string }>, id: string): boolean => cards.some((card) => card.id === id);

    if (has(triggers, `${this.id}_scene`)) {
      this.homey.flow.getDeviceTriggerCard(`${this.id}_scene`).registerRunListener(listensToPress);
    }
    if (has(actions, `${this.id}_reset_meter`)) {
      this.homey.flow.getActionCard(`${this.id}_reset_meter`).registerRunListener(({ device }: { device: ZwaveDevice }) => device.resetMeter());
    }
  }
}
