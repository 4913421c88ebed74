import { EventEmitter } from 'node:events';

import type { PairedDevice } from '../devices/paired-device';
import { deviceArgumentOf } from '../flows/arguments';
import { checkedTags } from '../flows/tags';
import type { CardManifest, CardType } from '../manifest';
import { jsonCopy, Values } from '../values';
import type { AppProcess } from './app-process';
import type { Device } from './device';

const CARD_TIMEOUT_MS = 60_000;

type RunListener = (args: Values, state: Values) => unknown;
type AutocompleteListener = (query: string, args: Values) => unknown;

/** A Flow card as the app sees it. */
export class FlowCard extends EventEmitter {
  readonly id: string;
  private runListener: RunListener | undefined;
  private readonly autocompleteListeners = new Map<string, AutocompleteListener>();

  constructor(protected readonly process: AppProcess, readonly type: CardType, readonly manifest: CardManifest) {
    super();
    this.id = manifest.id;
  }

  get hasRunListener(): boolean {
    return this.runListener !== undefined;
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
    const { flows, devices } = this.process.home;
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

  protected fire(tokens: object, state: object, device?: PairedDevice): Promise<void> {
    const tags = checkedTags(this.manifest, tokens, `Could not trigger Flow card with id "${this.id}"`);
    return this.process.home.flows.fireForApp(this.id, { tags, state: jsonCopy({ ...state }), device });
  }
}

class FlowCardTrigger extends FlowCard {
  trigger(tokens: object = {}, state: object = {}): Promise<void> {
    return this.process.serve(() => this.fire(tokens, state));
  }
}

class FlowCardTriggerDevice extends FlowCard {
  trigger(device: Device, tokens: object = {}, state: object = {}): Promise<void> {
    return this.process.serve(() => this.fire(tokens, state, this.process.home.devices.pairedFor(device)));
  }
}

/** `homey.flow`. */
export class FlowCards {
  private readonly cards = new Map<string, FlowCard>();

  constructor(process: AppProcess) {
    for (const type of ['trigger', 'condition', 'action'] as const) {
      for (const manifest of process.home.manifest.flow?.[`${type}s`] ?? []) {
        const Trigger = deviceArgumentOf(manifest) ? FlowCardTriggerDevice : FlowCardTrigger;
        this.cards.set(`${type} ${manifest.id}`, new (type === 'trigger' ? Trigger : FlowCard)(process, type, manifest));
      }
    }
  }

  getCard(type: CardType, id: string, Kind = FlowCard): FlowCard {
    const card = this.cards.get(`${type} ${id}`);
    if (!(card instanceof Kind)) throw new Error(`Invalid Flow Card ID: ${id} (${type})`);
    return card;
  }

  getActionCard(id: string): FlowCard { return this.getCard('action', id); }
  getConditionCard(id: string): FlowCard { return this.getCard('condition', id); }
  getTriggerCard(id: string): FlowCard { return this.getCard('trigger', id, FlowCardTrigger); }
  getDeviceTriggerCard(id: string): FlowCard { return this.getCard('trigger', id, FlowCardTriggerDevice); }
}
