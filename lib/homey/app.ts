import type Homey from 'homey';
import type { Control } from '../api/control/control';
import type { Triggers } from '../cards/triggers/triggers';
import type { FlowCheck } from '../check/flow-check';
import type { Devices } from '../devices/devices';
import type { Runs } from '../devices/runs/runs';
import type { Monitor } from '../pages/monitor';
import type { QueueManager } from '../queue/queue-manager';
import type { Memory } from '../storage/memory';
import type { Storage } from '../storage/storage';
import type { Notices } from './notices';
import type { WebApi } from './web-api/web-api';

/** What the app offers to its parts, its routes and its drivers. Each part picks what it needs. */
export interface App {
  readonly homey: Homey.App['homey'];
  readonly queues: QueueManager;
  readonly notices: Notices;
  readonly memory: Memory;
  readonly storage: Storage;
  readonly triggers: Triggers;
  readonly webApi: WebApi;
  readonly devices: Devices;
  readonly runs: Runs;
  readonly check: FlowCheck;
  readonly control: Control;
  readonly monitor: Monitor;
}

/** The SDK cannot know which app it runs. */
export function appOf(homey: Homey.App['homey']): App {
  return homey.app as Homey.App & App;
}
