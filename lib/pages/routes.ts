import { route } from '../api/route';
import { readKnownFields } from '../input/objects';
import { answers } from './monitor';

/** The routes that exist for the settings page. */
export const pageRoutes = {
  getOverview: route((app, { query }) => answers().showOverview(app, query)),
  getQueueOverview: route((app, { query }) => answers().showQueuePage(app, query)),
  getWholeMessage: route((app, { query }) => answers().showWholeMessage(app, query)),
  getOverviewCheck: route(({ check }) => check.findings()),
  getHistory: route((app, { query }) => answers().showHistory(app, query)),
  getDiagnostics: route((app) => answers().showDiagnostics(app)),

  postPlaceAgain: route((app, { body }) => {
    const { id, to } = readKnownFields(body, ['id', 'to']);
    return answers().placeAgain(app, id, to);
  }),
  postMove: route((app, { body }) => {
    const { queue, to } = readKnownFields(body, ['queue', 'to']);
    return answers().moveMessages(app, queue, to);
  }),
  postFinish: route((app, { body }) => {
    const { queue, id } = readKnownFields(body, ['queue', 'id']);
    return answers().finishMessage(app, queue, id);
  }),
  postFail: route(({ queues }, { body }) => {
    const { queue, id } = readKnownFields(body, ['queue', 'id']);
    queues.markFailed(queue, id);
  }),
  postDeliver: route((app, { body }) => {
    const { queue, id } = readKnownFields(body, ['queue', 'id']);
    answers().deliverMessage(app, queue, id);
  }),
};
