import type { App } from './lib/homey/app';
import { runAction, runCondition } from './lib/api/cards';
import { particleRoutes } from './lib/drivers/particle/routes';
import { type Fields, readKnownFields, readObject } from './lib/input/objects';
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
  getQueue: route(({ queues }, { query }) => showQueue(queues, query)),
  putQueueSettings: route(({ queues }, { body }) => {
    const { queue, settings } = readKnownFields(body, ['queue', 'settings']);
    queues.configure(queue, readObject(settings, 'settings'));
    return showQueue(queues, { name: queue });
  }),

  postMessage: route((app, { body }) => runAction(app, 'message_place_advanced', body)),
  postAction: route((app, { params, body }) => runAction(app, params.card ?? '', body)),
  postCondition: route((app, { params, body }) => runCondition(app, params.card ?? '', body)),
  postControl: route(({ control }, { body }) => control.handle(readObject(body))),

  getOverview: route(({ monitor }, { query }) => monitor.overview(query)),
  getQueueOverview: route(({ monitor }, { query }) => monitor.queue(query)),
  getHistory: route(({ monitor }, { query }) => monitor.history(query)),
  postPlaceAgain: route(({ monitor }, { body }) => monitor.placeAgain(readKnownFields(body, ['id']).id)),
  postMove: route(({ monitor }, { body }) => {
    const { queue, to } = readKnownFields(body, ['queue', 'to']);
    return monitor.move(queue, to);
  }),

  getSettings: route(showSettings),
  putDefaults: settingsRoute(({ queues }, typed) => queues.config.setDefaults(typed)),
  putBudget: settingsRoute(({ triggers }, typed) => triggers.setBudget(typed)),
  putWords: settingsRoute(({ control }, typed) => control.setWords(typed)),
  putGates: settingsRoute(({ control }, typed) => control.setPersistent(readKnownFields(typed, ['persist']).persist)),

  ...particleRoutes,
};
