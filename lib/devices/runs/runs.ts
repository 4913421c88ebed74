import type { Fields } from '../../input/objects';
import type { Needs, RunBook } from './run-book';
import type { Trouble } from './switchboard';

/** Under this name, the database and the settings keep the devices that a run may have left on. */
const MAY_BE_ON = 'may_be_on';

/** Timed runs of devices. Its parts load when there is a run, or something to switch off after a restart. */
export class Runs {
  private loaded: RunBook | null = null;

  constructor(private readonly app: Needs) {
    app.queues.defineTask('run', (data) => this.book.revive(data));
    const { storage } = app;
    storage.onRestored(() => {
      const mayHaveLeftOn = storage.records(MAY_BE_ON).entries().length > 0 || storage.section(MAY_BE_ON).read();
      if (this.loaded || mayHaveLeftOn) this.book.takeStock();
    });
  }

  /** Takes the arguments of the card, and resolves when the run is in line and on disk. */
  place(args: Fields): Promise<void> {
    return this.book.place(args);
  }

  /** Whether a run needs this device to stay on. */
  holds(deviceId: string): boolean {
    return this.loaded?.switchboard.holds(deviceId) ?? false;
  }

  /** For a device that a card switches off: its pump must not go on pushing against it. */
  finishRunsOf(deviceId: string): void {
    this.loaded?.finishRunsOf(deviceId);
  }

  /** The devices that should be off, and cannot be switched off. */
  troubles(): Trouble[] {
    return this.loaded?.switchboard.troubles() ?? [];
  }

  /** Stops trying to switch the device off, so that its queue goes on. */
  giveUp(deviceId: unknown): void {
    this.loaded?.switchboard.giveUp(deviceId);
  }

  private get book(): RunBook {
    // eslint-disable-next-line global-require -- Most homes have no runs.
    const module: { RunBook: typeof RunBook } = require('./run-book');
    this.loaded ??= new module.RunBook(this.app, MAY_BE_ON);
    return this.loaded;
  }
}
