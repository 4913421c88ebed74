import { route } from '../../lib/api/route';
import { readObject } from '../../lib/input/objects';

// The methods and paths are in widget.compose.json.
export = {
  getQueues: route(({ monitor }, { query }) => monitor.widget(query)),
  pause: route(({ queues }, { body }) => queues.pause(readObject(body).queue)),
  resume: route(({ queues }, { body }) => queues.resume(readObject(body).queue)),
  skip: route(({ monitor }, { body }) => {
    const { queue, id } = readObject(body);
    monitor.skip(queue, id);
  }),
};
