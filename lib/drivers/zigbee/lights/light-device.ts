import { Util } from 'homey-zigbeedriver';
import { DEBOUNCE_MS, lightCommand, LightMode, lightMode } from '../../routing/light-command';
import { COLOR, DIM, lightTemperature, MIRED_LIMITS, miredRange, MiredRange, toByte, toLevel } from './light-readings';
import { CapabilityValue, ON_OFF } from '../readings';
import { SwitchDevice } from '../switch-device';
import type { Profile } from '../zigbee-device';

/* eslint-disable camelcase */
interface Color {
  light_hue?: number;
  light_saturation?: number;
  light_temperature?: number;
  light_mode?: LightMode;
}
/* eslint-enable camelcase */

type Wish = Color & { onoff?: boolean; dim?: number };

export interface LightProfile extends Profile {
  mireds?: MiredRange;
}

/** `mireds` is the model's usual range of whites, if it has one. */
export function lightProfile(model: { endpoint: number; mireds?: MiredRange; color?: boolean }): LightProfile {
  const { endpoint, mireds, color } = model;
  return { endpoint, mireds, readings: [ON_OFF, DIM, ...(mireds ? [lightTemperature(mireds)] : []), ...(color ? COLOR : [])] };
}

/** A dimmable, white-spectrum or colour light. The library's own light class does not follow Athom's rules for lights. */
export abstract class LightDevice extends SwitchDevice {
  protected abstract override readonly profile: LightProfile;
  /** A bulb ignores colours while it is off, so it gets the last one again when Homey turns it on. */
  private colorWhileOff?: Color;
  private turnedOnByHomey = false;

  protected override listen(): void {
    const capabilities = this.profile.readings.map(({ capability }) => capability);
    this.registerMultipleCapabilityListener(capabilities, (wish, { dim }) => this.fulfil(wish, dim?.duration), DEBOUNCE_MS);
  }

  protected override show(capability: string, value: CapabilityValue, quietly: boolean): void {
    const wasOff = this.getCapabilityValue('onoff') === false;
    // A bulb that is off goes on reporting its old level and colour, which would undo what the user chose.
    const isChosen = capability === 'dim' ? this.getCapabilityValue('dim') === 0 : capability !== 'onoff' && this.colorWhileOff;
    if (wasOff && isChosen) return;
    super.show(capability, value, quietly);

    if (capability !== 'onoff') return;
    if (value === true && wasOff && !quietly && !this.turnedOnByHomey) {
      // Turned on from outside. Not every bulb reports the brightness and colour that it came on with.
      this.colorWhileOff = undefined;
      this.readSoon('levelControl');
      if (this.profile.mireds) this.readSoon('colorControl');
    }
    this.turnedOnByHomey = false;
  }

  private async fulfil({ onoff, dim, ...rest }: Wish, duration?: number): Promise<void> {
    const command = lightCommand({ onoff, dim });
    const isOn = command?.on ?? this.getCapabilityValue('onoff');
    const mode = lightMode(rest);
    const color = mode ? { ...this.colorWhileOff, ...rest, light_mode: mode } : this.colorWhileOff;
    const levelUnknown = command?.on && command.dim === undefined && this.getCapabilityValue('dim') === 0;
    // Only a fade needs level 0. Switched off, a bulb remembers its brightness.
    const fadesOut = dim === 0 && duration && !isOn && this.getCapabilityValue('onoff');

    this.turnedOnByHomey = command?.on ?? this.turnedOnByHomey;
    if (command?.dim !== undefined) await this.moveToLevel(toLevel(command.dim), duration);
    else if (fadesOut) await this.moveToLevel(0, duration);
    else if (command) await this.switch(command.on);
    // Also for a light that only shows as off: that may be out of date, and a colour command cannot turn it on.
    if (color && command?.on !== false) await this.moveToColor(color, duration);
    this.colorWhileOff = isOn ? undefined : color;
    if (levelUnknown) this.readSoon('levelControl');
  }

  private readSoon(cluster: string): void {
    this.scheduleRead(cluster, 'refresh');
    this.link.requests.start();
  }

  private async moveToLevel(level: number, duration?: number): Promise<void> {
    const args = { level, transitionTime: Util.calculateLevelControlTransitionTime({ duration }) };
    await this.send({ cluster: 'levelControl', name: 'moveToLevelWithOnOff', args });
  }

  private async moveToColor(color: Color, duration?: number): Promise<void> {
    const cluster = 'colorControl';
    const transitionTime = Util.calculateColorControlTransitionTime({ duration });
    const wished = (id: keyof Color, otherwise: number): number => color[id] ?? this.getCapabilityValue(id) ?? otherwise;

    if (color.light_mode === 'temperature' && this.profile.mireds) {
      const [coolest, warmest] = miredRange(this.link.constants(MIRED_LIMITS), this.profile.mireds);
      const colorTemperature = Math.round(coolest + wished('light_temperature', 0.5) * (warmest - coolest));
      await this.send({ cluster, name: 'moveToColorTemperature', args: { colorTemperature, transitionTime } });
    } else {
      const args = { hue: toByte(wished('light_hue', 0)), saturation: toByte(wished('light_saturation', 1)), transitionTime };
      await this.send({ cluster, name: 'moveToHueAndSaturation', args });
    }
  }
}
