import { remember } from '../values';
import { BoardOptions, CloudFunction, parseArgument, SimulatedBoard, Value } from './board';

export interface ReadmeBoardOptions extends BoardOptions {
  /** Counted from "0". */
  instances: Array<{ class: string; values: Record<string, Value>; actions?: Record<string, string> }>;
  /** `t` is 0 for a boolean, 1 for an int and 2 for a double. */
  settings?: Array<{ n: string; t: 0 | 1 | 2; v: number }>;
}

const SUCCESS = 1;
const FAILURE = -1;

/** Firmware written from the protocol's README, down to the brackets and missing commas of its examples. */
export class ReadmeBoard extends SimulatedBoard<ReadmeBoardOptions> {
  /** The last 1,000 actions that it carried out, as `instance handle`. */
  readonly performed: string[] = [];

  /** The live values of an instance. */
  values(instance = 0): Record<string, Value> {
    return this.options.instances[instance]?.values ?? {};
  }

  /** A change at the board itself. */
  report(capability: string, value: Value, instance = 0): void {
    this.values(instance)[capability] = value;
    this.publish(JSON.stringify({ [instance]: { [capability]: value } }));
  }

  protected ownVariables(): Record<string, Value> {
    const { instances, settings = [] } = this.options;
    const each = (separator: string, text: (instance: ReadmeBoardOptions['instances'][number]) => string): string => (
      `{[${instances.map((instance, id) => `"${id}":${text(instance)}`).join(separator)}]}`
    );
    return {
      HomeyAPI: true,
      HomeyClass: each(',', (instance) => `"${instance.class}"`),
      HomeyCaps: each(' ', ({ values }) => JSON.stringify(Object.keys(values))),
      HomeyConfs: `{[${settings.map(({ n, t, v }) => `{"n",${JSON.stringify(n)},"t": ${t}, "v": ${v}},`).join('')}]}`,
      HomeyActs: each(',', ({ actions = {} }) => JSON.stringify(actions).replaceAll('","', '" "')),
    };
  }

  protected ownFunctions(): Record<string, CloudFunction> {
    return {
      HomeyConf: (argument) => this.configure(argument),
      HomeyGet: (argument) => this.withCapability(argument, (instance, name, current) => this.report(name, current, instance)),
      HomeySet: (argument) => this.withCapability(argument, (instance, name, current) => {
        this.values(instance)[name] = parseArgument(argument)?.v ?? current;
      }),
      HomeyAct: (argument) => {
        const { i, a } = parseArgument(argument) ?? {};
        if (typeof i !== 'string' || !this.options.instances[Number(i)]?.actions?.[String(a)]) return FAILURE;
        remember(this.performed, `${i} ${a}`);
        return SUCCESS;
      },
    };
  }

  private configure(argument: string): number {
    const [name, value] = Object.entries(parseArgument(argument) ?? {})[0] ?? [];
    const setting = this.options.settings?.find(({ n }) => n === name);
    if (typeof value !== 'number' || (!setting && name !== 'PairingTest')) return FAILURE;
    if (setting) setting.v = value;
    return Math.trunc(value);
  }

  /** Like the README's handlers, it reads no `true` or `false`. */
  private withCapability(argument: string, act: (instance: number, name: string, current: Value) => void): number {
    const { i, c, v } = parseArgument(argument) ?? {};
    const current = typeof i === 'string' ? this.values(Number(i))[String(c)] : undefined;
    if (current === undefined || typeof v === 'boolean') return FAILURE;
    act(Number(i), String(c), current);
    return SUCCESS;
  }
}
