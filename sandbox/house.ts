import type { EventEmitter } from 'node:events';

import type { HomeEvents } from './home-events';
import type { HomeOptions } from './home-options';
import type { Manifest } from './manifest';
import type { Timers } from './timers';

/** What any part of a home may use. A part that needs more says so in an interface of its own, which `Home` meets. */
export interface House {
  readonly options: HomeOptions;
  readonly appDir: string;
  readonly manifest: Manifest;
  readonly events: EventEmitter<HomeEvents>;
  /** The timers of the house itself, which outlive the app. */
  readonly timers: Timers;
}
