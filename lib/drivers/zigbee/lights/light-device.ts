import { DEBOUNCE_MS, lightCommand, LightMode, lightMode } from '../../../devices/light-command';
import type { Command } from '../node-link';
import { CapabilityValue, ON_OFF, Reading } from '../readings';
import { Profile, ZigbeeDevice } from '../zigbee-device';
import { Bulb } from './bulb';
import { COLOR_ABILITIES, colorReadings, DIM, lightTemperature, miredRange, MiredRange, toByte, toLevel } from './light-readings';
import { needsXy, xyOfColor, xyOfWhite } from './xy-color';

/* eslint-disable camelcase */
interface Color {
  light_hue?: number;
  light_saturation?: number;
  light_temperature?: number;
  light_mode?: LightMode;
}
/* eslint-enable camelcase */

type Wish = Color & { onoff?: boolean; dim?: number };
type Durations = Partial<Record<keyof Wish, { duration?: number }>>;

const COLORS = ['light_temperature', 'light_hue', 'light_saturation'] as const;

/** A dimmable, white-spectrum or colour light. The library's own light class does not follow Athom's rules for lights. */
export class LightDevice extends ZigbeeDevice {
  private bulb!: Bulb;
  /** A bulb ignores colours while it is off, so it gets the last one again when Homey turns it on. */
  private colorWhileOff?: Color;
  private turnedOnByHomey = false;

  protected get profile(): Profile {
    let colors: Reading[] = [];
    if (this.hasCapability('light_hue')) colors = colorReadings(this.usualWhites);
    else if (this.hasCapability('light_temperature')) colors = [lightTemperature(this.usualWhites)];
    return { readings: [ON_OFF, DIM, ...colors] };
  }

  private get isIkea(): boolean {
    return this.driver.manifest.zigbee.manufacturerName === 'IKEA of Sweden';
  }

  /** For a bulb that does not tell its own range. */
  private get usualWhites(): MiredRange {
    return this.isIkea ? [250, 454] : [153, this.hasCapability('light_hue') ? 500 : 454];
  }

  protected override listen(): void {
    this.bulb = new Bulb(this, (command) => this.send(command), this.isIkea);
    const capabilities = this.profile.readings.map(({ capability }) => capability);
    this.registerMultipleCapabilityListener(capabilities, (wish, durations) => this.fulfil(wish, durations), DEBOUNCE_MS);
  }

  protected override show(capability: string, value: CapabilityValue, quietly: boolean): void {
    if (capability === 'onoff') this.bulb.toldOnOff(value === true);
    if (capability === 'dim') this.bulb.toldLevel(toByte(Number(value)));

    const wasOff = this.getCapabilityValue('onoff') === false;
    // A bulb that is off goes on reporting its old level and colour, which would undo what the user chose.
    const isChosen = capability === 'dim' ? this.getCapabilityValue('dim') === 0 : capability !== 'onoff' && this.colorWhileOff;
    if (wasOff && isChosen) return;
    super.show(capability, value, quietly);

    if (capability !== 'onoff') return;
    // A report or a poll in the middle of the fade may have shown a level on the way.
    if (this.bulb.hasFadedOut) super.show('dim', 0, true);
    if (value === true && wasOff && !quietly && !this.turnedOnByHomey) {
      // Turned on from outside. Not every bulb reports the brightness and colour that it came on with.
      this.colorWhileOff = undefined;
      this.readNow('levelControl', 'colorControl');
    }
    this.turnedOnByHomey = false;
  }

  private async fulfil({ onoff, dim, ...rest }: Wish, durations: Durations): Promise<void> {
    const command = lightCommand({ onoff, dim });
    const isOn = command?.on ?? this.getCapabilityValue('onoff');
    const mode = lightMode(rest);
    const wished = mode ? { ...this.colorWhileOff, ...rest, light_mode: mode } : this.colorWhileOff;
    const levelUnknown = command?.on && command.dim === undefined && this.getCapabilityValue('dim') === 0;
    // Also for a light that only shows as off: that may be out of date, and a colour command cannot turn it on.
    const color = wished && command?.on !== false ? this.colorCommand(wished) : undefined;
    const colorMs = COLORS.map((capability) => durations[capability]?.duration).find(Boolean);
    const levelMs = durations.dim?.duration;
    const offLevel = dim === 0 && !isOn ? 0 : undefined;

    this.turnedOnByHomey = command?.on ?? this.turnedOnByHomey;
    await this.bulb.change({ on: command?.on, level: command?.dim ? toLevel(command.dim) : offLevel, levelMs, color, colorMs });
    this.colorWhileOff = isOn ? undefined : wished;
    if (color) this.readings.readAfterCommand('colorControl', colorMs ?? levelMs ?? 0);
    if (levelMs) ['onOff', 'levelControl'].forEach((cluster) => this.readings.readAfterCommand(cluster, levelMs));
    if (levelUnknown) this.readNow('levelControl');
  }

  private readNow(...clusters: string[]): void {
    for (const cluster of clusters) this.readings.outdated(cluster);
    this.link.requests.start();
  }

  private colorCommand(color: Color): Command {
    const cluster = 'colorControl';
    const abilities = this.link.constants(COLOR_ABILITIES);
    const wished = (id: keyof Color, otherwise: number): number => color[id] ?? this.getCapabilityValue(id) ?? otherwise;

    if (color.light_mode === 'temperature') {
      const [coolest, warmest] = miredRange(abilities, this.usualWhites);
      const colorTemperature = Math.round(coolest + wished('light_temperature', 0.5) * (warmest - coolest));
      if (needsXy('colorTemperature', abilities)) return { cluster, name: 'moveToColor', args: xyOfWhite(colorTemperature) };
      return { cluster, name: 'moveToColorTemperature', args: { colorTemperature } };
    }
    const [hue, saturation] = [wished('light_hue', 0), wished('light_saturation', 1)];
    if (needsXy('hueAndSaturation', abilities)) return { cluster, name: 'moveToColor', args: xyOfColor(hue, saturation) };
    return { cluster, name: 'moveToHueAndSaturation', args: { hue: toByte(hue), saturation: toByte(saturation) } };
  }
}
