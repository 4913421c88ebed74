import { BoardOptions, CloudFunction, parseArgument, SimulatedBoard, Value } from './board';

/** The library holds nothing but these three types. */
export interface Slot {
  type: 'int' | 'float' | 'bool';
  value: number | boolean;
  /** It has no setter. */
  readOnly?: boolean;
  /** A setting is clamped to 0 and this. Default: 65535 for an int, 1 for a float. */
  max?: number;
}

export interface LibraryBoardOptions extends BoardOptions {
  /** Counted from "1". */
  nodes: Array<{ class: string; slots: Record<string, Slot> }>;
  settings?: Record<string, Slot>;
}

const RETURNED = { int: 1, float: 2, bool: 3 };
const NOT_ON_DEVICE = 0;
const BAD_JSON = -1;
const NO_SUCH_NODE = -2;
const NO_SETTER = -3;

function convert({ type }: Slot, sent: Value | undefined): number | boolean {
  if (type === 'bool') return sent === true || sent === 'true';
  const number = Number(sent) || 0;
  return type === 'int' ? Math.trunc(number) : Math.fround(number);
}

function format({ type, value }: Slot): string {
  return type === 'float' ? Number(value).toFixed(2) : String(value);
}

function keyed(values: unknown[]): string {
  return values.length > 0 ? JSON.stringify(Object.fromEntries(values.map((value, index) => [index + 1, value]))) : '';
}

/** Firmware that behaves as the athomdevice library does, with all of its surprises. */
export class LibraryBoard extends SimulatedBoard<LibraryBoardOptions> {
  private lastReportAt = -Infinity;

  /** The live slots of a node. Node 0 holds the settings. */
  slots(node = 1): Record<string, Slot> {
    return (node === 0 ? this.options.settings : this.options.nodes[node - 1]?.slots) ?? {};
  }

  /** A change at the board itself. It is published a second after the previous report at the earliest. */
  async report(name: string, value: number | boolean, node = 1): Promise<void> {
    const slot = this.slots(node)[name];
    if (!slot) throw new Error(`Node ${node} has no ${name}`);
    slot.value = value;
    const waitMs = Math.max(this.lastReportAt + 1000 - performance.now(), 0);
    this.lastReportAt = performance.now() + waitMs;
    if (waitMs > 0) await this.uplink?.sleep(waitMs / 1000);
    this.publish(JSON.stringify({ [node]: { [name]: node === 0 ? { value: format(slot) } : format(slot) } }));
  }

  protected ownVariables(): Record<string, Value> {
    const { nodes, settings = {} } = this.options;
    return {
      HomeyAPI: 0,
      HomeyClass: keyed(nodes.map((node) => node.class)),
      HomeyCaps: keyed(nodes.map(({ slots }) => Object.keys(slots))),
      HomeyConfs: keyed(Object.entries(settings).map(([c, { type }]) => ({ c, t: type }))),
      HomeyActs: '',
    };
  }

  protected ownFunctions(): Record<string, CloudFunction> {
    return {
      HomeyGet: (argument) => this.serve(argument, false),
      HomeySet: (argument) => this.serve(argument, true),
      HomeyAct: () => 1,
    };
  }

  private async serve(argument: string, isSet: boolean): Promise<number> {
    const { n = 0, c, v } = parseArgument(argument) ?? {};
    const node = Number(n);
    if (typeof c !== 'string') return BAD_JSON;
    if (node > this.options.nodes.length) return NO_SUCH_NODE;
    const slot = this.slots(node)[c];
    if (!slot) return NOT_ON_DEVICE;
    if (isSet && slot.readOnly && node > 0) return NO_SETTER;

    let value = isSet && !slot.readOnly ? convert(slot, v) : slot.value;
    if (isSet && node === 0 && typeof value === 'number') value = Math.min(Math.max(value, 0), slot.max ?? (slot.type === 'int' ? 65535 : 1));
    await this.report(c, value, node);
    return node === 0 ? 1 : RETURNED[slot.type];
  }
}
