'use strict';

// Longer: MODEL_RUNS=100000 npm test -- --grep 'simple model'. MODEL_SEED picks other operations.

const assert = require('node:assert/strict');
const fc = require('fast-check');
const { toSaved } = require('../../.homeybuild/lib/queue/saved');
const { Model } = require('./model');
const { refusal, DEFAULTS, HOLD_SECONDS } = require('./model-queue');
const { createEngine } = require('./support');

const NAMES = ['a', 'b'];

/** The text with which it was placed. */
const idOf = (message) => message.options.source;

const seconds = fc.integer({ min: 0, max: 4 });
const orDefault = (values) => fc.oneof({ arbitrary: values, weight: 3 }, { arbitrary: fc.constant('default'), weight: 1 });
const some = (fields) => fc.record(fields, { requiredKeys: [] });
const operation = (type, fields = {}) => fc.record({ type: fc.constant(type), name: fc.constantFrom('a', 'a', 'b'), ...fields });

const placeOptions = some({
  key: fc.constantFrom('k', 'l'),
  on_duplicate: fc.constantFrom('replace', 'skip', 'skip_while_busy', 'append'),
  urgent: fc.boolean(),
  delay: seconds,
  seconds,
  expiry: fc.integer({ min: 1, max: 12 }),
});

const call = fc.oneof(
  { weight: 5, arbitrary: operation('place', { options: fc.constant({}) }) },
  { weight: 8, arbitrary: operation('place', { options: placeOptions }) },
  { weight: 3, arbitrary: operation('markHandled', { index: fc.nat(2) }) },
  { weight: 2, arbitrary: operation('resume') },
  { weight: 2, arbitrary: operation('open') },
  ...['placeOnly', 'markFailed', 'finish', 'drop', 'dequeueWaiting', 'clear', 'pause', 'close'].map((type) => operation(type)),
  operation('retry', { index: fc.nat(2), max: fc.integer({ min: 1, max: 4 }), delay: seconds }),
  operation('pauseFor', { seconds: fc.integer({ min: 1, max: 12 }) }),
  operation('dequeue', { index: fc.nat(3) }),
  operation('dequeueKey'),
  operation('release', { count: fc.nat(3) }),
  {
    weight: 2,
    arbitrary: operation('configure', {
      settings: some({
        at_once: orDefault(fc.integer({ min: 1, max: 3 })),
        quota: orDefault(fc.integer({ min: 1, max: 4 })),
        quota_period: fc.integer({ min: 1, max: 20 }),
        retry_growth: orDefault(fc.constantFrom(1.5, 2)),
        quiet_hours: orDefault(fc.constantFrom('00:00-00:01', '00:01-00:02', '00:01-00:04')),
      }),
    }),
  },
  operation('configure', {
    settings: some({
      limit: orDefault(fc.integer({ min: 1, max: 4 })),
      when_full: orDefault(fc.constant('drop_oldest')),
      gap: orDefault(seconds),
      auto_handle: orDefault(seconds),
      time_limit: orDefault(fc.integer({ min: 1, max: 4 })),
      auto_attempts: orDefault(fc.integer({ min: 1, max: 3 })),
      retry_delay: orDefault(seconds),
      expiry: orDefault(fc.integer({ min: 1, max: 12 })),
    }),
  }),
);

const scenario = fc.record({
  steps: fc.array(fc.oneof(
    { weight: 24, arbitrary: call },
    { weight: 6, arbitrary: fc.record({ type: fc.constant('tick'), seconds }) },
    fc.record({ type: fc.constant('tick'), seconds: fc.integer({ min: 20, max: 58 }) }),
    fc.record({ type: fc.constant('restart'), seconds }),
  ), { maxLength: 80, size: 'max' }),
  // What the Flows do from inside their triggers: one entry for each event.
  reactions: fc.array(fc.option(call, { freq: 2 }), { maxLength: 60, size: 'max' }),
});

const WIND_DOWN = NAMES.flatMap((name) => [
  ...['clear', 'resume', 'open'].map((type) => ({ type, name })),
  { type: 'configure', name, settings: Object.fromEntries(Object.keys(DEFAULTS).map((id) => [id, 'default'])) },
]);

function callModel(model, step, text) {
  const withActive = (act) => (queue) => {
    if (queue.active.length === 0) throw refusal('nothing_processing');
    act(queue, queue.active[(step.index ?? 0) % queue.active.length]);
  };
  model.change(step.name, {
    place: (queue) => queue.place(text, step.options),
    placeOnly: (queue) => queue.place(text, {}, true),
    markHandled: withActive((queue, message) => queue.finish(message, 'handled')),
    markFailed: withActive((queue, message) => queue.finish(message, 'failed marked')),
    retry: withActive((queue, message) => queue.retry(message, step.max, step.delay, 'attempts')),
    finish: (queue) => queue.active[0] && queue.finish(queue.active[0], 'handled'),
    dequeue: (queue) => queue.dequeue(queue.ordered.slice(step.index, step.index + 1), 'cancelled'),
    dequeueKey: (queue) => queue.dequeue(queue.waiting.filter(({ key }) => key === 'k'), 'cancelled'),
    drop: (queue) => queue.dequeue(queue.line.filter(({ released }) => !released).slice(0, 1), 'cancelled'),
    dequeueWaiting: (queue) => queue.dequeue(queue.ordered, 'cancelled'),
    clear(queue) {
      queue.dequeue(queue.ordered, 'cleared');
      for (const message of [...queue.active]) queue.finish(message, 'failed cleared');
    },
    release: (queue) => queue.release(step.count),
    pauseFor: (queue) => Object.assign(queue, { pausedUntil: Math.max(queue.pausedUntil, model.now + step.seconds * 1000) }),
    pause: (queue) => Object.assign(queue, { paused: true }),
    resume: (queue) => Object.assign(queue, { paused: false, pausedUntil: -Infinity }),
    close: (queue) => Object.assign(queue, { closed: true }),
    open: (queue) => Object.assign(queue, { closed: false }),
    configure: (queue) => queue.configure(step.settings),
  }[step.type]);
}

function callEngine(queues, step, text) {
  const { active } = queues.inspect(step.name);
  const id = active[(step.index ?? 0) % active.length]?.id ?? 'none';
  const args = {
    place: [text, { ...step.options, source: text }],
    placeOnly: [text, { source: text }],
    pauseFor: [step.seconds],
    markHandled: [id],
    markFailed: [id],
    retry: [id, step.max, step.delay * 1000],
    dequeue: [[...queues.inspect(step.name).waiting][step.index]?.id ?? 'none'],
    dequeueKey: ['k'],
    release: [step.count],
    configure: [step.settings],
  };
  queues[step.type](step.name, ...args[step.type] ?? []);
}

/** Plays a scenario on one side, and gives all that happened. `connect` gets the listener for events. */
function play({ steps, reactions }, connect) {
  const log = [];
  const pending = [...reactions];
  let texts = 0;
  let side;
  const perform = (step) => {
    try {
      if (step.type === 'tick' || step.type === 'restart') side[step.type](step.seconds * 1000);
      else side.call(step, `text${++texts}`);
    } catch (error) {
      if (!error.code) throw error;
      log.push({ what: `refused ${error.code}` });
    }
  };
  side = connect(({ what, id }) => {
    log.push({ what, id, at: side.now() });
    const reaction = pending.shift();
    if (reaction) perform(reaction);
  });

  steps.forEach(perform);
  perform({ type: 'tick', seconds: 60 });
  pending.length = 0;
  WIND_DOWN.forEach(perform);
  return log;
}

function modelSide(onEvent) {
  const model = new Model(NAMES, onEvent);
  return {
    now: () => model.now,
    tick: (ms) => model.tick(ms),
    restart: (ms) => model.restart(ms),
    call: (step, text) => callModel(model, step, text),
  };
}

function listenTo(queues, onEvent) {
  queues.on('placed', ({ message }) => onEvent({ what: 'placed', id: idOf(message) }));
  queues.on('started', ({ message, attempts }) => onEvent({ what: `started ${attempts} ${message.text}`, id: idOf(message) }));
  queues.on('ended', ({ message, ending }) => onEvent({ what: [ending.outcome, ending.reason ?? []].flat().join(' '), id: idOf(message) }));
  for (const what of ['busy', 'idle']) queues.on(what, ({ queue }) => onEvent({ what, id: queue.name }));
}

/** Brings one queue of an engine that has stopped into a new one, by way of JSON. */
function carryOver({ name, config: { own }, active, waiting, endedAt, pauses, quota }, queues) {
  const messages = JSON.parse(JSON.stringify([...active.map(({ message }) => message), ...waiting].map(toSaved)));
  queues.configure(name, own.settings);
  if (own.paused) queues.pause(name);
  if (own.closed) queues.close(name);
  queues.restore(name, { messages, endedAt, pausedUntil: pauses.until, starts: quota.starts }, HOLD_SECONDS);
}

/** `engines` gains one at each restart. */
function engineSide(engines, onEvent) {
  const start = (now) => {
    engines.push(createEngine({ now, idPrefix: `${engines.length}:` }));
    listenTo(engines.at(-1).queues, onEvent);
    return engines.at(-1).queues;
  };
  start(0);
  return {
    now: () => engines.at(-1).time.now,
    tick: (ms) => engines.at(-1).time.tick(ms),
    call: (step, text) => callEngine(engines.at(-1).queues, step, text),
    restart(ms) {
      const { queues: before, time } = engines.at(-1);
      const queues = start(time.now + ms);
      queues.batch(() => NAMES.flatMap((name) => before.find(name) ?? []).forEach((queue) => carryOver(queue, queues)));
    },
  };
}

describe('the engine against a simple model', () => {
  it('does the same for random operations, ends each message once, and leaves nothing behind', function compare() {
    this.timeout(0);
    fc.assert(fc.property(scenario, (operations) => {
      const engines = [];
      const log = play(operations, (onEvent) => engineSide(engines, onEvent));
      const engine = engines.at(-1);
      assert.deepEqual(engines.flatMap(({ errors }) => errors), []);
      assert.deepEqual(log, play(operations, modelSide));

      const ids = (pattern) => log.filter(({ what }) => pattern.test(what)).map(({ id }) => id).sort();
      assert.deepEqual(ids(/^(handled|failed|dequeued)/), ids(/^placed/));
      assert.deepEqual(engine.queues.usage, { messages: 0, characters: 0 });
      assert.deepEqual([engine.queues.list(), engine.time.countTimers()], [[], 0]);
    }), { seed: Number(process.env.MODEL_SEED ?? 1), numRuns: Number(process.env.MODEL_RUNS ?? 1000) });
  });
});
