import { PRESS_EXPIRY_SECONDS } from '../../cards/triggers/press-triggers';
import type { TypedOptions } from '../../queue/message-options';
import { explain } from '../../homey/translate';
import { wordFor } from '../../devices/capabilities';
import { identityOf } from '../../devices/own-devices';
import { appOf, type Host } from './host';
import { EVENT_QUEUE, readQueueSetting } from './queue-settings';

type EventKind = 'presses' | 'alarms' | 'states' | 'measurements';

function kindOf(capability: string): EventKind {
  if (capability.startsWith('alarm_')) return 'alarms';
  return /^(measure|meter)_/.test(capability) ? 'measurements' : 'states';
}

/** A sensor's first word that all is well changes nothing. A contact is different: there it says that the door has closed. */
function isFirstAllClear(capability: string, value: unknown, before: unknown): boolean {
  return before === null && value === false && kindOf(capability) === 'alarms' && !capability.startsWith('alarm_contact');
}

/** Places a device's events in its event queue. */
export class EventRouter {
  private lastRefusal: string | null = null;

  constructor(private readonly host: Host) {}

  changed(capability: string, value: unknown, before: unknown): void {
    if (value === null || isFirstAllClear(capability, value, before)) return;
    this.place(kindOf(capability), capability, wordFor(value));
  }

  pressed(button: string, action: string): void {
    this.place('presses', button, action);
  }

  /** Never throws: whatever is wrong with the queue, the device itself goes on. */
  private place(kind: EventKind, subject: string, text: string): void {
    const { device } = this.host;
    try {
      const queue = readQueueSetting(device.getSetting(EVENT_QUEUE));
      if (queue === null || this.host.isDeleted || !this.isOn(`event_${kind}`)) return;
      appOf(this.host).queues.place(queue, text, { source: device.getName(), subject, ...this.optionsFor(kind, subject, queue) });
      this.lastRefusal = null;
    } catch (error) {
      const refusal = explain(device.homey, error);
      if (refusal !== this.lastRefusal) device.error(refusal);
      this.lastRefusal = refusal;
    }
  }

  private optionsFor(kind: EventKind, subject: string, queue: string): TypedOptions {
    if (kind === 'measurements' && this.isOn('event_replace_measurements')) return { key: this.keyFor(subject) };
    if (kind !== 'presses') return {};
    const { config, settings } = appOf(this.host).queues.inspect(queue);
    return 'expiry' in config.own.settings ? {} : { expiry: Math.min(PRESS_EXPIRY_SECONDS, settings.expiry ?? Infinity) };
  }

  private keyFor(capability: string): string {
    return `${capability.slice(0, 60)}@${identityOf(this.host.device, capability)}`;
  }

  /** A device that has no value for a checkbox gets the default, which is on. */
  private isOn(setting: string): boolean {
    return this.host.device.getSetting(setting) !== false;
  }
}
