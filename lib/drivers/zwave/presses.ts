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

/** Turns central scene notifications into one press for each thing that a finger did. */
export class Presses {
  private readonly repeats = new Repeats();
  private readonly heldUntil = new Map<string, number>();

  /** `buttons` has the name of scene 1 first. */
  constructor(private readonly buttons: string[]) {}

  read(report: Report): Press | undefined {
    const key = report.Properties1?.['Key Attributes'];
    const action = KEY_ATTRIBUTES.find(([label], number) => key === label || key === number)?.[1];
    const button = this.buttons[report['Scene Number'] - 1];
    if (!action || !button || this.repeats.isRepeat(String(report['Sequence Number']), `${button} ${action}`)) return undefined;

    const now = performance.now();
    const stillHeld = action === 'held' && now < (this.heldUntil.get(button) ?? 0);
    this.heldUntil.set(button, action === 'held' ? now + (report.Properties1['Slow Refresh'] ? SLOW_HOLD_MS : HOLD_MS) : 0);
    return stillHeld ? undefined : { button, action };
  }
}
