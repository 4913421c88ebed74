import type { Device } from 'homey';
import type { Report } from 'homey-zwavedriver';
import type { Press } from '../../cards/triggers/press-triggers';
import { Repeats } from '../radio/repeats';

/** In the order of their numbers, which is what version 1 reports instead of a label. */
const KEY_ATTRIBUTES = [
  ['Key Pressed 1 time', 'pressed'],
  ['Key Released', 'released'],
  ['Key Held Down', 'held'],
  ['Key Pressed 2 times', 'pressed_2'],
  ['Key Pressed 3 times', 'pressed_3'],
  ['Key Pressed 4 times', 'pressed_4'],
  ['Key Pressed 5 times', 'pressed_5'],
] as const;

/** A node says again that a key is held every 200 ms, or every 55 s with slow refresh. After longer, the release was lost. */
const HOLD_MS = 2000;
const SLOW_HOLD_MS = 60_000;
/** Some firmware says it only once, so the first silence proves less. */
const UNREFRESHED_HOLD_MS = 10_000;
/** The Fibaro Button has been seen to send one release eight times. No finger holds and releases again this soon. */
const REPEATED_RELEASE_MS = 2000;

/** One button, from its first notification on. */
interface Key {
  /** Set while it is held: makes up for a release that does not come. */
  release?: NodeJS.Timeout;
  heldUntil: number;
  /** Until then, a release is one that has been told already. */
  releasedUntil: number;
}

export interface PressListener {
  onPress(press: Press): void;
  /** False when the user has told the node to report no releases. */
  expectsRelease(): boolean;
}

/** Turns central scene notifications into one press for each thing that a finger did. Every hold ends in one release. */
export class Presses {
  private readonly repeats = new Repeats();
  private readonly keys = new Map<string, Key>();

  /** `buttons` has the name of scene 1 first. */
  constructor(private readonly homey: Device['homey'], private readonly buttons: string[], private readonly listener: PressListener) {}

  read(report: Report): void {
    const attribute = report.Properties1?.['Key Attributes'];
    const action = KEY_ATTRIBUTES.find(([label], number) => attribute === label || attribute === number)?.[1];
    const button = this.buttons[report['Scene Number'] - 1];
    if (!action || !button || this.repeats.isRepeat(String(report['Sequence Number']), `${button} ${action}`)) return;

    const key = this.keys.get(button) ?? { heldUntil: 0, releasedUntil: 0 };
    this.keys.set(button, key);
    const now = performance.now();
    if (action === 'released') {
      this.endHold(key);
      if (now >= key.releasedUntil) this.listener.onPress({ button, action });
      key.releasedUntil = now + REPEATED_RELEASE_MS;
      return;
    }

    const isRefresh = action === 'held' && now < key.heldUntil;
    if (!isRefresh) {
      if (key.release) this.makeUpRelease(button, key);
      key.releasedUntil = 0;
      this.listener.onPress({ button, action });
    }
    if (action === 'held') this.hold(button, key, report.Properties1['Slow Refresh'] ? SLOW_HOLD_MS : HOLD_MS, isRefresh);
  }

  stop(): void {
    this.keys.forEach((key) => this.endHold(key));
  }

  private hold(button: string, key: Key, refreshMs: number, isRefresh: boolean): void {
    this.endHold(key);
    key.heldUntil = performance.now() + refreshMs;
    const patienceMs = isRefresh ? refreshMs : Math.max(refreshMs, UNREFRESHED_HOLD_MS);
    key.release = this.homey.setTimeout(() => this.makeUpRelease(button, key), patienceMs);
  }

  private makeUpRelease(button: string, key: Key): void {
    this.endHold(key);
    key.releasedUntil = performance.now() + SLOW_HOLD_MS;
    if (this.listener.expectsRelease()) this.listener.onPress({ button, action: 'released' });
  }

  private endHold(key: Key): void {
    if (key.release) this.homey.clearTimeout(key.release);
    key.release = undefined;
    key.heldUntil = 0;
  }
}
