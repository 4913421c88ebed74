import type { HomeDevice } from '../devices/home-device';
import type { House } from '../house';
import type { ArgumentManifest, CardManifest, CardType } from '../manifest';
import { show, Values } from '../values';

export interface Surroundings extends Pick<House, 'events' | 'timers'> {
  readonly flows: { variables: Map<string, unknown>; launch(name: string): void };
}

/** A card of Homey itself. For a trigger, `run` says whether a Flow with these arguments starts. */
export interface BuiltInCard extends CardManifest {
  type: CardType;
  /** Refuses, when the Flow is saved, arguments that can never work. */
  check?(args: Values, home: Surroundings): void;
  run(args: Values, home: Surroundings, state: Values): unknown;
}

const text = (name: string): ArgumentManifest => ({ name, type: 'text' });
const value = (name: string): ArgumentManifest => ({ name, type: 'value' });
const seconds = (min = 0): ArgumentManifest => ({ name: 'seconds', type: 'number', min, max: 24 * 86_400 });
const optional = (arg: ArgumentManifest): ArgumentManifest => ({ ...arg, required: false });
const CAPABILITY = [{ name: 'device', type: 'device' }, { name: 'capability', type: 'name' }];
const NAME = { name: 'name', type: 'name' };

const COMPARISONS: Record<string, (left: unknown, right: unknown) => boolean> = {
  '=': (left, right) => String(left) === String(right),
  '<': (left, right) => Number(left) < Number(right),
  '>': (left, right) => Number(left) > Number(right),
  contains: (left, right) => String(left).includes(String(right)),
};

const deviceOf = (args: Values): HomeDevice => args.device as HomeDevice;
const checkCapability = (args: Values): unknown => deviceOf(args).definitionOf(String(args.capability));

function checkVariable({ name }: Values, { flows }: Surroundings): void {
  if (!flows.variables.has(String(name))) throw new Error(`there is no variable ${show(name)}`);
}

/** A message is text, so the text `true` or `0.5` sets a capability as the value would. */
function asCapabilityValue(args: Values): unknown {
  const { type } = deviceOf(args).definitionOf(String(args.capability));
  if (type === 'boolean' && (args.value === 'true' || args.value === 'false')) return args.value === 'true';
  if (type === 'number' && typeof args.value === 'string' && /^-?\d+(\.\d+)?$/.test(args.value)) return Number(args.value);
  return args.value;
}

export const BUILT_IN_CARDS: BuiltInCard[] = [
  { type: 'trigger', id: 'homey:manual', run: () => true },
  { type: 'trigger', id: 'homey:start', args: [optional(seconds())], run: () => true },
  { type: 'trigger', id: 'homey:every', args: [seconds(0.1), optional({ name: 'times', type: 'number', min: 1 })], run: () => true },
  {
    type: 'trigger',
    id: 'homey:capability_changed',
    args: [...CAPABILITY, optional(value('to'))],
    tokens: [{ name: 'value' }, { name: 'device' }],
    check: checkCapability,
    run: (args, _home, state) => args.to === undefined || String(args.to) === String(state.value),
  },
  {
    type: 'condition',
    id: 'homey:compare',
    args: [value('left'), { name: 'operator', type: 'dropdown', values: Object.keys(COMPARISONS).map((id) => ({ id })) }, value('right')],
    run: ({ left, operator, right }) => COMPARISONS[String(operator)]?.(left, right),
  },
  {
    type: 'condition',
    id: 'homey:capability_is',
    args: [...CAPABILITY, value('value')],
    check: checkCapability,
    run: (args) => deviceOf(args).get(String(args.capability)) === asCapabilityValue(args),
  },
  { type: 'action', id: 'homey:log', args: [text('text')], run: (args, home) => home.events.emit('output', String(args.text), 'log') },
  {
    type: 'action',
    id: 'homey:say',
    args: [text('text'), optional(seconds())],
    async run(args, home): Promise<void> {
      home.events.emit('output', String(args.text), 'say');
      if (args.seconds) await home.timers.sleep(Number(args.seconds));
    },
  },
  { type: 'action', id: 'homey:wait', args: [seconds()], run: (args, home) => home.timers.sleep(Number(args.seconds)) },
  {
    type: 'action',
    id: 'homey:fail',
    args: [text('text')],
    run: (args) => Promise.reject(new Error(String(args.text))),
  },
  { type: 'action', id: 'homey:start_flow', args: [NAME], run: (args, { flows }) => flows.launch(String(args.name)) },
  {
    type: 'action',
    id: 'homey:set_variable',
    args: [NAME, value('value')],
    check: checkVariable,
    run: (args, { flows }) => flows.variables.set(String(args.name), args.value),
  },
  {
    type: 'action',
    id: 'homey:increase_variable',
    args: [NAME, optional({ name: 'by', type: 'number' })],
    check: checkVariable,
    run({ name, by }, { flows }): void {
      const current = flows.variables.get(String(name));
      if (typeof current !== 'number') throw new Error(`the variable ${show(name)} holds ${show(current)}, which is no number`);
      flows.variables.set(String(name), current + (typeof by === 'number' ? by : 1));
    },
  },
  {
    type: 'action',
    id: 'homey:set_capability',
    args: [...CAPABILITY, value('value')],
    check: checkCapability,
    run: (args) => deviceOf(args).set(String(args.capability), asCapabilityValue(args)),
  },
];
