'use strict';

// What the built app costs in the sandbox. The heap figures include the sandbox's own objects for one home.

const { Session } = require('node:inspector');
const { Home } = require('../.sandboxbuild');
const { noCloudUrl } = require('../.sandboxbuild/particle/no-cloud');
const { heapUsed, report } = require('./measure');

const TRIGGERS = ['message_handled', 'message_failed', 'message_dequeued', 'queue_busy', 'queue_idle'];

const megabytes = (bytes) => Math.round(bytes / 1e4) / 100;

/** Outside Latin-1, a character takes two bytes. The buffer makes it one flat string, as text from Homey is. */
const wide = (label, length) => Buffer.from(String(label).padEnd(length, 'ж')).toString();

function loadedScripts() {
  const urls = [];
  const session = new Session();
  session.connect();
  session.on('Debugger.scriptParsed', ({ params }) => urls.push(params.url));
  session.post('Debugger.enable');
  session.disconnect();
  return urls;
}

function fillHistory({ queues }) {
  for (let index = 0; index < 200; index++) queues.markFailed('failing', queues.place('failing', wide(index, 8000)).message.id);
}

function fillBacklog({ queues, triggers }) {
  for (let index = 0; index < 1000 || triggers.usage().dropped === 0; index++) {
    const name = wide(`gone ${index % 1000}`, 100);
    queues.place(name, wide(index, 8000), { delay: 1 });
    queues.clear(name);
  }
}

/** Full of everything: queues, patterns, messages with a key and a deadline, text, backlog, history and counters. */
async function fillToEveryLimit(home) {
  const { queues } = home.app;
  const { limits } = queues;
  for (const card of TRIGGERS) await home.record(card, { queue: '*' });
  await home.app.triggers.listeners();
  fillBacklog(home.app);
  fillHistory(home.app);

  const names = Array.from({ length: limits.queues }, (_, index) => wide(`queue ${index} `, 100));
  const size = limits.characters / limits.messages / 2;
  queues.batch(() => {
    for (const name of names) {
      for (const hold of ['pause', 'close']) queues[hold](`*${name.slice(0, -1)}`.replace('queue', 'other'));
      queues.configure(name, { persist: true, expiry: '30 days', gap: 1 });
    }
    for (let index = 0; index < limits.messages; index++) {
      queues.place(names[index % names.length], wide(index, size), { key: wide(index, size) });
    }
  });
  const { messages, characters } = queues.usage;
  if (messages !== limits.messages || characters !== limits.characters) throw new Error('The app is not full');
}

/** Whether `trigger()` is called before `place` returns, which leaves no room for a timer or a poll. */
async function triggersWithinPlace(home) {
  await home.record('message_processing', { queue: 'doorbell' });
  let isTriggered = false;
  home.events.on('trigger', () => {
    isTriggered = true;
  });
  home.app.queues.place('doorbell', 'ring', { seconds: 0 });
  return isTriggered;
}

async function measure() {
  // The sandbox's dead end for the Particle cloud is a server, which is no part of the app.
  const env = { PARTICLE_URL: await noCloudUrl() };
  const before = heapUsed();
  const home = await Home.start({ env });
  const atStart = megabytes(heapUsed() - before);
  const timersAtStart = home.timerCount;
  const triggersAtOnce = await triggersWithinPlace(home);
  await new Promise(setImmediate);
  const idleTimers = timersAtStart + home.timerCount;
  const loadsSqlite = process.moduleLoadList.some((name) => /sqlite/i.test(name));

  await fillToEveryLimit(home);
  await new Promise(setImmediate);
  const atLimits = megabytes(heapUsed() - before);

  const scripts = loadedScripts();
  const drivers = scripts.filter((url) => /drivers\/\w+\/device\.js$/.test(url)).length;
  const loadsParticle = scripts.some((url) => url.includes('particle-api-js'));
  await home.stop();
  return { atStart, atLimits, drivers, loadsSqlite, loadsParticle, idleTimers, triggersAtOnce };
}

report(measure);
