import type { Device } from 'homey';
import { Util } from 'homey-zigbeedriver';
import type { Command } from '../node-link';
import { FAINTEST_LEVEL } from './light-readings';
import { TOP } from './xy-color';

// These two outlast a restart of the app, as the bulb's fade does. Hence their times are by the wall clock.
const FADE_OUT = 'zigbee_fade_out';
const COLOR_FADE_ENDS = 'zigbee_color_fade_ends';
/** A bulb that is given no duration takes up to this long. */
const OWN_FADE_MS = 1000;

interface Fade {
  level: number;
  endsAt: number;
}

export interface Change {
  on?: boolean;
  /** Goes with `on`. Level 0 asks for a fade to off. */
  level?: number;
  levelMs?: number;
  /** A command of the colour cluster, still without its transition. */
  color?: Command;
  colorMs?: number;
}

/** Puts a change into the commands, and the order, that a bulb carries out properly. */
export class Bulb {
  /** What it last told or acknowledged. Homey's values will not do: they can be a wish that still waits. */
  private isOn: boolean;
  private level: number;
  private fade?: Fade;

  /** With `oneFadeAtATime`, as at IKEA, a colour ends a fade of the level, and a fade of the colour makes the bulb deaf. */
  constructor(
    private readonly device: Device,
    private readonly send: (command: Command) => Promise<void>,
    private readonly oneFadeAtATime: boolean,
  ) {
    this.isOn = device.getCapabilityValue('onoff') === true;
    this.level = Math.round((device.getCapabilityValue('dim') || 1) * TOP);
  }

  get hasFadedOut(): boolean {
    return !this.isOn && this.fadeOut() !== undefined;
  }

  toldOnOff(on: boolean): void {
    this.isOn = on;
    if (!on) this.fade = undefined;
  }

  toldLevel(level: number): void {
    const fadeOut = this.fadeOut();
    if (fadeOut && (Date.now() < fadeOut.endsAt + OWN_FADE_MS || level <= FAINTEST_LEVEL + 1)) return;
    this.level = level;
    this.forgetFadeOut().catch(this.device.error);
  }

  async change(change: Change): Promise<void> {
    if (Date.now() < (this.device.getStoreValue(COLOR_FADE_ENDS) ?? 0)) {
      await this.send({ cluster: 'levelControl', name: 'stop' });
      await this.device.unsetStoreValue(COLOR_FADE_ENDS);
    }

    const { color, level, levelMs, colorMs } = change;
    if (color && this.oneFadeAtATime) {
      await this.changeOneByOne(change, color);
    } else {
      await this.changeLevel(change);
      if (color) await this.moveToColor(color, colorMs ?? (level === undefined ? undefined : levelMs));
    }
  }

  /** Only one of the two can fade. The level comes first in that, and then has to be sent last. */
  private async changeOneByOne({ on, level, levelMs, colorMs }: Change, color: Command): Promise<void> {
    const fades = level !== undefined && Boolean(levelMs);
    // A bulb that is off ignores a colour.
    if (!fades) await this.changeLevel({ on, level, levelMs: 0 });
    else if (!this.isOn) await this.moveToLevel(FAINTEST_LEVEL, 0);

    const fade = fades ? { level, endsAt: Date.now() + Number(levelMs) } : this.fade;
    const fadeMs = (fade?.endsAt ?? 0) - Date.now();
    await this.moveToColor(color, fadeMs > 0 ? 0 : colorMs);
    if (fade && fadeMs > 0) await this.moveToLevel(fade.level, fadeMs);
  }

  private async changeLevel({ on, level, levelMs }: Change): Promise<void> {
    if (on === undefined) return;
    const fadedFrom = this.fadeOut()?.level;
    if (level === 0 && levelMs && this.isOn) {
      // A bulb that has faded out comes on again at level 1, which is dark. Switched off, it remembers its level.
      await this.device.setStoreValue(FADE_OUT, { level: this.level, endsAt: Date.now() + levelMs });
      await this.moveToLevel(0, levelMs);
    } else if (on && level) {
      await this.moveToLevel(level, levelMs);
    } else if (on && fadedFrom) {
      await this.moveToLevel(Math.max(fadedFrom, FAINTEST_LEVEL), 0);
    } else {
      await this.send({ cluster: 'onOff', name: on ? 'setOn' : 'setOff' });
      this.toldOnOff(on);
    }
  }

  private async moveToLevel(level: number, duration?: number): Promise<void> {
    const args = { level, transitionTime: Util.calculateLevelControlTransitionTime({ duration }) };
    await this.send({ cluster: 'levelControl', name: 'moveToLevelWithOnOff', args });
    this.isOn = level > 0;
    this.fade = duration === 0 ? undefined : { level, endsAt: Date.now() + (duration ?? OWN_FADE_MS) };
    if (level === 0) return;
    this.level = level;
    await this.forgetFadeOut();
  }

  private async moveToColor(color: Command, duration?: number): Promise<void> {
    // Stored first, because a bulb whose answer is lost fades all the same.
    if (duration && this.oneFadeAtATime) await this.device.setStoreValue(COLOR_FADE_ENDS, Date.now() + duration + OWN_FADE_MS);
    const transitionTime = Util.calculateColorControlTransitionTime({ duration });
    await this.send({ ...color, args: { ...color.args, transitionTime } });
  }

  /** The last fade to off, with the level that it started from, unless the bulb has had another since. */
  private fadeOut(): Fade | undefined {
    return this.device.getStoreValue(FADE_OUT) ?? undefined;
  }

  private async forgetFadeOut(): Promise<void> {
    if (this.fadeOut()) await this.device.unsetStoreValue(FADE_OUT);
  }
}
