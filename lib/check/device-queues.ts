import type Homey from 'homey';
import { COMMAND_QUEUE, EVENT_QUEUE } from '../drivers/routing/queue-settings';
import type { App } from '../homey/app';
import { queueNames } from '../input/queue-names';

/** One of this app's own devices, and the queue in which it places its events. */
export interface EventSource {
  device: string;
  queue: string;
}

const EVENT_KINDS = ['event_presses', 'event_alarms', 'event_states', 'event_measurements'];

function ownDevices({ drivers }: App['homey']): Homey.Device[] {
  return Object.values(drivers.getDrivers()).flatMap((driver) => driver.getDevices());
}

function queuesIn(device: Homey.Device, ...settings: string[]): string[] {
  const typed: unknown[] = settings.map((setting) => device.getSetting(setting));
  return [...queueNames(typed.filter((name) => typeof name === 'string').map((name) => name.trim())).values()];
}

/** The queues that this app's own devices are set to use. */
export function deviceQueues(homey: App['homey']): string[] {
  return ownDevices(homey).flatMap((device) => queuesIn(device, COMMAND_QUEUE, EVENT_QUEUE));
}

export function eventSources(homey: App['homey']): EventSource[] {
  return ownDevices(homey)
    .filter((device) => EVENT_KINDS.some((kind) => device.getSetting(kind) === true))
    .flatMap((device) => queuesIn(device, EVENT_QUEUE).map((queue) => ({ device: device.getName(), queue })));
}
