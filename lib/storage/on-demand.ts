/* eslint-disable global-require -- A home in which nothing has to be saved does without this code. */

import type * as DatabaseModule from './database/database';
import type * as ProbeModule from './database/probe';
import type * as ReadModule from './database/read-database';
import type * as RestoreModule from './restore';
import type * as SnapshotModule from './snapshot';

export const onDemand = {
  database: (): typeof DatabaseModule => require('./database/database'),
  probe: (): typeof ProbeModule => require('./database/probe'),
  read: (): typeof ReadModule => require('./database/read-database'),
  restore: (): typeof RestoreModule => require('./restore'),
  snapshot: (): typeof SnapshotModule => require('./snapshot'),
};
