import type Homey from 'homey';
import type { Clock } from '../queue/clock';

/** Monotonic, because Homey's wall clock jumps when it syncs. */
export function homeyClock(homey: Homey.App['homey']): Clock {
  return {
    now: () => performance.now(),
    after(ms, callback) {
      const timer = homey.setTimeout(callback, ms);
      return () => homey.clearTimeout(timer);
    },
  };
}
