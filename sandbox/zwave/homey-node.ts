import { EventEmitter } from 'node:events';

import type { Values } from '../values';
import { ClassName, classOf, COMMAND_CLASSES, commandsOf, decode, Versions } from './command-classes';
import type { Model } from './models';

/** Sends a frame to the node, and gives the frame that answers it, if any. */
export type Transmit = (endpoint: number, frame: Buffer) => Promise<Buffer | undefined>;

export interface NodeFacts {
  nodeId: number;
  ids: Model['ids'];
  battery: boolean;
  /** Whether the answer to a get is also emitted as a report. Homey's behaviour is unknown. */
  emitsAnswers: boolean;
  transmit: Transmit;
}

type CommandClass = EventEmitter & { version: number };

/** A node or one of its endpoints, as `homey.zwave.getNode` gives it to the app. The root is endpoint 0. */
export class HomeyNode extends EventEmitter {
  readonly nodeId: number;
  readonly manufacturerId: { value: number };
  readonly productTypeId: { value: number };
  readonly productId: { value: number };
  readonly battery: boolean;
  readonly isMultiChannelNode: boolean;
  readonly multiChannelNodeId: number | undefined;
  readonly CommandClass: Record<string, CommandClass> = {};
  readonly MultiChannelNodes: Record<number, HomeyNode> = {};
  online = true;

  constructor(facts: NodeFacts, endpoint: number, classes: Versions) {
    super();
    const [manufacturer, productType, product] = facts.ids;
    this.nodeId = facts.nodeId;
    this.manufacturerId = { value: manufacturer };
    this.productTypeId = { value: productType };
    this.productId = { value: product };
    this.battery = facts.battery;
    this.isMultiChannelNode = endpoint > 0;
    this.multiChannelNodeId = endpoint || undefined;

    for (const [name, version] of Object.entries(classes) as Array<[ClassName, number]>) {
      const commands = commandsOf(name, version).map((command) => [command.name, async (args: Values = {}) => {
        const header = Buffer.from([COMMAND_CLASSES[name].id, command.id]);
        const frame = Buffer.concat([header, ...command.fields.map((field) => field.write(args))]);
        const answer = await facts.transmit(endpoint, frame);
        if (!command.name.endsWith('_GET')) return 'TRANSMIT_COMPLETE_OK';
        if (!answer) throw new Error('timeout');
        if (facts.emitsAnswers) this.hear(answer);
        return decode(answer, version)?.report;
      }]);
      this.CommandClass[`COMMAND_CLASS_${name}`] = Object.assign(new EventEmitter(), { version }, Object.fromEntries(commands));
    }
  }

  /** Hands a frame to the app's listeners. What they throw is not caught. */
  hear(frame: Buffer): void {
    const commandClass = this.CommandClass[`COMMAND_CLASS_${classOf(frame)}`];
    const decoded = commandClass && decode(frame, commandClass.version);
    if (decoded) commandClass?.emit('report', decoded.command, decoded.report);
  }

  setOnline(online: boolean): void {
    if (this.online === online) return;
    this.online = online;
    Object.values(this.MultiChannelNodes).forEach((endpoint) => endpoint.setOnline(online));
    this.emit('online', online);
  }
}
