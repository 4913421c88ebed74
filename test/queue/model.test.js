'use strict';

// Longer: MODEL_RUNS=100000 npm test -- --grep 'simple model'. MODEL_SEED picks other operations.

const assert = require('node:assert/strict');
const fc = require('fast-check');
const { Model } = require('./model');
const { refusal, DEFAULTS } = require('./model-queue');
const { createEngine } = require('./support');

const NAMES = ['a', 'b'];

const serialOf = (message) => message.id.split('-')[0];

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
  { weight: 3, arbitrary: operation('markHandled') },
  { weight: 2, arbitrary: operation('resume') },
  { weight: 2, arbitrary: operation('open') },
  ...['placeOnly', 'markFailed', 'drop', 'dequeueWaiting', 'clear', 'pause', 'close'].map((type) => operation(type)),
  operation('retry', { max: fc.integer({ min: 1, max: 3 }), delay: seconds }),
  operation('dequeue', { index: fc.nat(3) }),
  operation('dequeueKey'),
  operation('release', { count: fc.nat(3) }),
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
  steps: fc.array(fc.oneof({ weight: 4, arbitrary: call }, fc.record({ type: fc.constant('tick'), seconds })), { maxLength: 80, size: 'max' }),
  // What the Flows do from inside their triggers: one entry for each event.
  reactions: fc.array(fc.option(call, { freq: 2 }), { maxLength: 60, size: 'max' }),
});

const WIND_DOWN = NAMES.flatMap((name) => [
  ...['clear', 'resume', 'open'].map((type) => ({ type, name })),
  { type: 'configure', name, settings: Object.fromEntries(Object.keys(DEFAULTS).map((id) => [id, 'default'])) },
]);

function callModel(model, step, text) {
  const firstUnreleased = (queue, count) => queue.line.filter(({ released }) => !released).slice(0, count);
  const withCurrent = (act) => (queue) => {
    if (!queue.current) throw refusal('nothing_processing');
    act(queue);
  };
  model.change(step.name, {
    place: (queue) => queue.place(text, step.options),
    placeOnly: (queue) => queue.place(text, {}, true),
    markHandled: withCurrent((queue) => queue.finish('handled')),
    markFailed: withCurrent((queue) => queue.finish('failed marked')),
    retry: withCurrent((queue) => queue.retry(step.max, step.delay, 'attempts')),
    dequeue: (queue) => queue.dequeue(queue.ordered.slice(step.index, step.index + 1), 'cancelled'),
    dequeueKey: (queue) => queue.dequeue(queue.waiting.filter(({ key }) => key === 'k'), 'cancelled'),
    drop: (queue) => queue.dequeue(firstUnreleased(queue, 1), 'cancelled'),
    dequeueWaiting: (queue) => queue.dequeue(queue.ordered, 'cancelled'),
    clear(queue) {
      queue.dequeue(queue.ordered, 'cleared');
      if (queue.current) queue.finish('failed cleared');
    },
    release(queue) {
      for (const message of firstUnreleased(queue, queue.paused ? step.count : 0)) message.released = true;
    },
    pause: (queue) => Object.assign(queue, { paused: true }),
    resume: (queue) => Object.assign(queue, { paused: false }),
    close: (queue) => Object.assign(queue, { closed: true }),
    open: (queue) => Object.assign(queue, { closed: false }),
    configure: (queue) => queue.configure(step.settings),
  }[step.type]);
}

function callEngine(queues, step, text) {
  const id = queues.find(step.name)?.processing?.id ?? 'none';
  const args = {
    place: [text, step.options],
    placeOnly: [text],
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
      if (step.type === 'tick') side.tick(step.seconds * 1000);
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
  return { now: () => model.now, tick: (ms) => model.tick(ms), call: (step, text) => callModel(model, step, text) };
}

function engineSide({ queues, time }, onEvent) {
  const processing = new Map();
  queues.on('placed', ({ message }) => onEvent({ what: 'placed', id: serialOf(message) }));
  queues.on('started', ({ message, attempts }) => {
    assert.equal(processing.get(message.queue.name) ?? message.id, message.id, 'two messages are processing in one queue');
    processing.set(message.queue.name, message.id);
    onEvent({ what: `started ${attempts} ${message.text}`, id: serialOf(message) });
  });
  queues.on('ended', ({ message, ending }) => {
    if (ending.outcome !== 'dequeued') processing.delete(message.queue.name);
    onEvent({ what: [ending.outcome, ending.reason ?? []].flat().join(' '), id: serialOf(message) });
  });
  for (const what of ['busy', 'idle']) queues.on(what, ({ queue }) => onEvent({ what, id: queue.name }));
  return { now: () => time.now, tick: (ms) => time.tick(ms), call: (step, text) => callEngine(queues, step, text) };
}

describe('the engine against a simple model', () => {
  it('does the same for random operations, ends each message once, and leaves nothing behind', function compare() {
    this.timeout(0);
    fc.assert(fc.property(scenario, (operations) => {
      const engine = createEngine();
      const log = play(operations, (onEvent) => engineSide(engine, onEvent));
      assert.deepEqual(engine.errors, []);
      assert.deepEqual(log, play(operations, modelSide));

      const ids = (pattern) => log.filter(({ what }) => pattern.test(what)).map(({ id }) => id).sort();
      assert.deepEqual(ids(/^(handled|failed|dequeued)/), ids(/^placed/));
      assert.deepEqual(engine.queues.usage, { messages: 0, characters: 0 });
      assert.deepEqual([engine.queues.list(), engine.time.countTimers()], [[], 0]);
    }), { seed: Number(process.env.MODEL_SEED ?? 1), numRuns: Number(process.env.MODEL_RUNS ?? 1000) });
  });
});
