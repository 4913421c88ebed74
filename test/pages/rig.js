'use strict';

const { startHome } = require('../support/home');

/** A home in which Flows listen to the given queues, with short ways to ask what the pages ask. */
async function watchHome(listenedTo = ['*'], options = {}) {
  const home = await startHome(options);
  for (const queue of listenedTo) await home.record('message_processing', { queue });
  const get = (path, query) => home.api('GET', `${path}?${new URLSearchParams(query)}`);
  const overview = (query) => get('/overview', query);
  await overview();
  return {
    home,
    queues: home.app.queues,
    overview,
    queue: (name, query) => get('/overview/queue', { name, ...query }),
    history: (query) => get('/history', query),
  };
}

/** Ends a message at once, without using the trigger budget. */
function placeAndCancel(queues, name, text = '') {
  queues.dequeue(name, queues.place(name, text, { delay: 1 }).message.id);
}

module.exports = { watchHome, placeAndCancel };
