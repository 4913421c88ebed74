import type { App } from './lib/homey/app';
import { runAction, runCondition } from './lib/api/cards';
import { particleRoutes } from './lib/drivers/particle/routes';
import { type Fields, readKnownFields, readObject } from './lib/input/objects';
import { readTrimmed } from './lib/input/text';
import { pageRoutes } from './lib/pages/routes';
import { type Route, route } from './lib/api/route';
import { type AppSettings, listQueues, showQueue, showSettings } from './lib/api/views';

function settingsRoute(change: (app: App, typed: Fields) => void): Route<AppSettings> {
  return route((app, { body }) => {
    change(app, readObject(body));
    return showSettings(app);
  });
}

// The methods and paths are in .homeycompose/app.json.
export = {
  getQueues: route(({ queues }) => listQueues(queues)),
  getQueue: route(({ queues, triggers }, { query }) => {
    const details = showQueue(queues, query);
    // A script that reads the messages itself needs no Flow to listen.
    triggers.unheard.notePolled(details.name);
    return details;
  }),
  putQueueSettings: route(({ queues }, { body }) => {
    const { queue, settings } = readKnownFields(body, ['queue', 'settings']);
    queues.configure(queue, readObject(settings, 'settings'));
    return showQueue(queues, { name: queue });
  }),
  getForgettable: route(({ queues }, { query }) => queues.config.forgettable(query.name).map(({ name }) => name)),
  postForget: route(({ queues }, { body }) => ({ forgotten: queues.config.forget(readKnownFields(body, ['queue']).queue).length })),

  postMessage: route((app, { body }) => runAction(app, 'message_place_advanced', body)),
  postAction: route((app, { params, body }) => runAction(app, params.card ?? '', body)),
  postCondition: route((app, { params, body }) => runCondition(app, params.card ?? '', body)),
  postControl: route(({ control }, { body }) => control.handle(readObject(body))),

  getCheck: route(({ check }) => check.findings({ fresh: true })),
  getCheckFlows: route(({ check }, { query }) => check.flowsOf(query.name)),
  postDismiss: route(({ check }, { body }) => check.dismiss(readKnownFields(body, ['id']).id)),
  deleteDismissed: route(({ check }) => check.restoreDismissed()),
  postGiveUp: route(({ runs }, { body }) => runs.giveUp(readTrimmed(readKnownFields(body, ['device']).device, 'device'))),

  getSettings: route(showSettings),
  putDefaults: settingsRoute(({ queues }, typed) => queues.config.setDefaults(typed)),
  putBudget: settingsRoute(({ triggers }, typed) => triggers.setBudget(typed)),
  putWords: settingsRoute(({ control }, typed) => control.setWords(typed)),
  putGates: settingsRoute(({ control }, typed) => control.setPersistent(readKnownFields(typed, ['persist']).persist)),

  ...pageRoutes,
  ...particleRoutes,
};
