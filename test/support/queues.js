'use strict';

async function configure(home, queue, settings) {
  for (const [setting, value] of Object.entries(settings)) {
    await home.runAction('queue_configure', { queue, setting, value: String(value) });
  }
}

function details(home, queue) {
  return home.api('GET', `/queue?name=${encodeURIComponent(queue)}`);
}

async function queueNames(home) {
  return (await home.api('GET', '/queues')).map(({ name }) => name);
}

/** The texts in a queue, the processing one first. */
function textsIn(queues, name) {
  const { processing, waiting } = queues.inspect(name);
  return [processing ?? [], ...waiting].flat().map(({ text }) => text);
}

module.exports = { configure, details, queueNames, textsIn };
