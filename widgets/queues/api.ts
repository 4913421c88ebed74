import type Homey from 'homey';
import type { Monitor } from '../../lib/monitor/monitor';
import type { QueueManager } from '../../lib/queue/queue-manager';
import { translatingErrors } from '../../lib/translate';

interface Request {
  homey: Homey.App['homey'];
  query: Record<string, string>;
  body?: Record<string, unknown> | null;
}

interface Parts {
  queues: QueueManager;
  monitor: Monitor;
}

function route(answer: (app: Parts, request: Request) => unknown): (request: Request) => Promise<unknown> {
  return async (request) => {
    const { homey } = request;
    await homey.ready();
    return translatingErrors(homey, () => answer(homey.app as Homey.App & Parts, request));
  };
}

export = {
  getQueues: route(({ monitor }, { query }) => monitor.widget(query)),
  pause: route(({ queues }, { body }) => queues.pause(body?.queue)),
  resume: route(({ queues }, { body }) => queues.resume(body?.queue)),
  skip: route(({ monitor }, { body }) => monitor.skip(body?.queue, body?.id)),
};
