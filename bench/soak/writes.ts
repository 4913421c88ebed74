import type { App } from '../../lib/homey/app';
import type { Home } from '../../sandbox';
import { appIn } from '../app-in';

export type Writes = App['storage']['writes'];

/** Adds up the app's own count of its writes, which begins anew at each start. */
export class WriteMeter {
  private app: App;
  private carried: Writes = { database: 0, settings: 0 };

  constructor(home: Home) {
    this.app = appIn(home);
    home.events.on('start', () => {
      this.carried = this.total();
      this.app = appIn(home);
    });
  }

  /** Those since the last call. */
  take(): Writes {
    const total = this.total();
    const { database, settings } = this.app.storage.writes;
    this.carried = { database: -database, settings: -settings };
    return total;
  }

  private total(): Writes {
    const { database, settings } = this.app.storage.writes;
    return { database: this.carried.database + database, settings: this.carried.settings + settings };
  }
}
