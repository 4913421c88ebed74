import type { RateLimit } from './flows/rate-limit';
import type { TriggerDelayOptions } from './flows/trigger-delay';
import type { DriverManifest } from './manifest';
import type { Values } from './values';

/** A driver that is not in the app. `load` runs at each start, with a `require` that works as it does in `app.js`. */
export interface ExtraDriver {
  manifest: DriverManifest;
  load(require: (id: string) => unknown): { Driver?: unknown; Device?: unknown };
}

export interface HomeOptions {
  /** The built app. Default: `.homeybuild`. */
  appDir?: string;
  /** Stands in for `/userdata`. Default: a temporary folder that `stop()` removes. */
  dataDir?: string;
  /** `Homey.env`. By default `DATA_DIR` is `dataDir`, and `PARTICLE_URL` a dead end on loopback. */
  env?: Record<string, string>;
  /** Default: `en`. */
  language?: string;
  /** Such as `Europe/Amsterdam`. Default: `UTC`. */
  timezone?: string;
  /** 1 is a model of 2016 to 2019, whose Web API has its own dialect. Default: 2. */
  platformVersion?: 1 | 2;
  homeyId?: string;
  /** App settings that are there before the first start. */
  settings?: Values;
  extraDrivers?: ExtraDriver[];
  /** A Flow that is triggered more often than this is switched off. Default: 10 a second and 100 a minute. */
  rateLimit?: RateLimit;
  /** Makes the app's triggers reach Homey late. Default: they take no time. */
  triggerDelay?: TriggerDelayOptions;
  /** Unknown on Homey: when `trigger()` resolves. */
  triggerResolves?: 'at-once' | 'after-flows';
  /** Unknown on Homey: whether `registerMultipleCapabilityListener` calls the device's own `registerCapabilityListener`. */
  nestCapabilityListeners?: boolean;
}
