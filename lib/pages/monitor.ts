import type { App } from '../homey/app';
import { explain } from '../homey/translate';
import type * as Answers from './answers';
import { Pushes } from './pushes';
import { Records } from './records';

/** All that reads the records. Most days nobody opens a page, so it is loaded when one first asks. */
export function answers(): typeof Answers {
  return require('./answers'); // eslint-disable-line global-require
}

/** Watches the queues for the settings page and the widget. */
export class Monitor {
  readonly records: Records;
  readonly pushes: Pushes;

  constructor(app: App) {
    const { homey, queues, triggers, storage, memory } = app;
    this.records = new Records((error) => explain(homey, error));
    this.pushes = new Pushes(queues.clock, () => {
      Promise.resolve(homey.api.realtime('queues_changed', null)).catch((error) => homey.error(error));
    });
    queues.record((events) => {
      const now = queues.clock.now();
      this.records.note(events, now);
      this.pushes.noteChange(now);
    });
    triggers.unheard.onEnded((message) => this.records.noteUnheard(message, queues.clock.now()));
    storage.onRestored(() => this.records.noteCutShort(storage.cutShort, queues.clock.now()));
    memory.onWarning(() => this.records.letGo());
    homey.dashboards.getWidget('queues').registerSettingAutocompleteListener('queue', (typed) => answers().widgetChoices(app, typed));
  }
}
