import type Homey from 'homey';
import type { Calendar, Clock } from '../queue/clock';

/** Monotonic, because Homey's wall clock jumps when it syncs. */
export function homeyClock(homey: Homey.App['homey']): Clock {
  // The global is a getter, and the engine asks the time at every change.
  const { performance } = globalThis;
  return {
    // V8 keeps a whole number in the message itself, and a fraction in an object of its own.
    now: () => Math.floor(performance.now()),
    after(ms, callback) {
      const timer = homey.setTimeout(callback, ms);
      return () => homey.clearTimeout(timer);
    },
  };
}

/** The wall clock in Homey's time zone. The zone's rules cost memory, so they are loaded when first asked for. */
export function homeyCalendar(homey: Homey.App['homey']): Calendar {
  let rules: { zone: string; format: Intl.DateTimeFormat } | undefined;
  return {
    now: () => Date.now(),
    zone: () => homey.clock.getTimezone(),
    offsetAt(time) {
      const zone = homey.clock.getTimezone();
      if (rules?.zone !== zone) rules = { zone, format: new Intl.DateTimeFormat('en', { timeZone: zone, timeZoneName: 'longOffset' }) };
      const [, sign, hours = 0, minutes = 0] = /GMT([+-])(\d\d):(\d\d)/.exec(rules.format.format(time)) ?? [];
      return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * 60_000;
    },
  };
}
