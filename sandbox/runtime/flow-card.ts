import { EventEmitter } from 'node:events';

import type { Devices } from '../devices/devices';
import { deviceArgumentOf } from '../flows/arguments';
import type { FlowEngine } from '../flows/flow-engine';
import { checkedTags } from '../flows/tags';
import type { CardManifest, CardType } from '../manifest';
import { jsonCopy, Values } from '../values';
import type { Device } from './device';
import type { Process } from './process';

const CARD_TIMEOUT_MS = 60_000;

type RunListener = (args: Values, state: Values) => unknown;
type AutocompleteListener = (query: string, args: Values) => unknown;

export interface CardHome {
  readonly flows: FlowEngine;
  readonly devices: Devices;
}

/** A Flow card as the app sees it. */
export class FlowCard extends EventEmitter {
  readonly id: string;
  runListener: RunListener | undefined;
  private readonly autocompleteListeners = new Map<string, AutocompleteListener>();

  constructor(
    private readonly process: Process,
    private readonly home: CardHome,
    readonly type: CardType,
    readonly manifest: CardManifest,
  ) {
    super();
    this.id = manifest.id;
  }

  get isForDevice(): boolean {
    return deviceArgumentOf(this.manifest) !== undefined;
  }

  registerRunListener(listener: RunListener): this {
    if (this.runListener) this.process.log('error', 'homey', [`Run listener was already registered for ${this.id}`]);
    this.runListener = listener;
    return this;
  }

  registerArgumentAutocompleteListener(name: string, listener: AutocompleteListener): this {
    if (!this.manifest.args?.some((arg) => arg.name === name && arg.type === 'autocomplete')) {
      throw new Error(`The Flow card ${this.id} has no autocomplete argument ${name}`);
    }
    this.autocompleteListeners.set(name, listener);
    return this;
  }

  getArgument(name: string): { registerAutocompleteListener(listener: AutocompleteListener): void } {
    return { registerAutocompleteListener: (listener) => this.registerArgumentAutocompleteListener(name, listener) };
  }

  getArgumentValues(device?: Device): Promise<Values[]> {
    const { flows, devices } = this.home;
    return this.process.serve(() => flows.argumentValues(this.type, this.id, device && devices.pairedFor(device)));
  }

  run(args: Values, state: Values): Promise<unknown> {
    return this.process.call(() => {
      if (!this.runListener) throw new Error(`The Flow card ${this.id} has no run listener`);
      return this.runListener(args, state);
    }, CARD_TIMEOUT_MS);
  }

  async autocomplete(name: string, query: string, args: Values): Promise<unknown> {
    const listener = this.autocompleteListeners.get(name);
    if (!listener) throw new Error(`The Flow card ${this.id} has no autocomplete listener for ${name}`);
    return jsonCopy(await this.process.call(() => listener(query, args), CARD_TIMEOUT_MS));
  }

  /** A device trigger takes the device before its tokens and state. */
  trigger(...given: unknown[]): Promise<void> {
    return this.process.serve(() => {
      const { flows, devices } = this.home;
      if (this.type !== 'trigger') throw new Error(`The Flow card ${this.id} is not a trigger`);
      const device = this.isForDevice ? devices.pairedFor(given[0] as Device) : undefined;
      const [tokens, state = {}] = given.slice(device ? 1 : 0);
      const tags = checkedTags(this.manifest, tokens, `Could not trigger Flow card with id "${this.id}"`);
      return flows.fireForApp(this.id, { tags, state: jsonCopy(state as Values), device });
    });
  }
}
