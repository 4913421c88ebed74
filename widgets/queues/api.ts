import { route } from '../../lib/api/route';
import { readObject } from '../../lib/input/objects';
import { answers } from '../../lib/pages/monitor';

// The methods and paths are in widget.compose.json.
export = {
  getQueues: route((app, { query }) => answers().showWidget(app, query)),
  pause: route(({ queues }, { body }) => queues.pause(readObject(body).queue)),
  resume: route(({ queues }, { body }) => queues.resume(readObject(body).queue)),
  skip: route((app, { body }) => {
    const { queue, id } = readObject(body);
    return answers().skipMessage(app, queue, id);
  }),
  placeAgain: route((app, { body }) => answers().placeAgain(app, readObject(body).id)),
};
