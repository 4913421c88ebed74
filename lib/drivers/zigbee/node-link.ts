import type { Device } from 'homey';
import type { ZCLNodeCluster, ZCLNodeEndpoint } from 'zigbee-clusters';
import { RequestSchedule } from '../radio/request-schedule';
import { filterFrames } from './frame-filter';
import type { Attributes, Constants } from './readings';
import { refusalIn } from './refusal';

const DONE = 'zigbee_done';
/** Homey gives up on a capability after ten seconds, as the library does. The user should hear our reason first. */
const COMMAND_TIMEOUT_MS = 5000;

/** A command by its names in zigbee-clusters. */
export interface Command {
  cluster: string;
  name: string;
  args?: object;
}

/** A device's line to its endpoint on the node, and what the device remembers about it across restarts. */
export class NodeLink {
  readonly requests: RequestSchedule;
  /** Whether the node is a sleeper that has spoken of its own accord since the app started. */
  wokeUp = false;

  constructor(private readonly device: Device, readonly endpoint: ZCLNodeEndpoint, sleeps: boolean) {
    this.requests = new RequestSchedule(device, { sleeps, isRefusal: (error) => refusalIn(error) !== undefined });
    filterFrames(endpoint, (unasked) => {
      this.wokeUp ||= sleeps && unasked;
      this.requests.heard(unasked);
    });
  }

  has(cluster: string): boolean {
    return this.endpoint.clusters[cluster] !== undefined;
  }

  cluster<Name extends string>(name: Name): NonNullable<ZCLNodeEndpoint['clusters'][Name]> {
    const cluster = this.endpoint.clusters[name];
    if (!cluster) throw new Error('UNSUPPORTED_CLUSTER');
    return cluster as NonNullable<ZCLNodeEndpoint['clusters'][Name]>;
  }

  async command({ cluster, name, args }: Command): Promise<void> {
    // The library's types leave out the first parameter of a command that has no arguments.
    const commands = this.cluster(cluster) as unknown as Record<string, (args: unknown, options: object) => Promise<void>>;
    const send = commands[name];
    if (!send) throw new Error('UNSUP_CLUSTER_COMMAND');
    await send.call(commands, args, { timeout: COMMAND_TIMEOUT_MS });
  }

  /** Attributes that the node does not have are absent from the result. */
  async read(cluster: string, attributes: string[]): Promise<Attributes> {
    try {
      return await this.cluster(cluster).readAttributes(attributes);
    } catch (error) {
      if (refusalIn(error)?.startsWith('UNSUP')) return {};
      throw error;
    }
  }

  /** Rejects with the node's status when it refuses, where the library resolves. */
  async write(cluster: string, attribute: string, value: unknown): Promise<void> {
    const answer = await this.cluster(cluster).writeAttributes({ [attribute]: value }) as
      { attributes: { status?: string }[] } | undefined;
    const refused = answer?.attributes.find(({ status }) => status !== 'SUCCESS');
    if (refused) throw new Error(refused.status ?? 'FAILURE');
  }

  constants({ cluster }: Constants): Attributes | undefined {
    return this.device.getStoreValue(`zigbee_constants_${cluster}`) ?? undefined;
  }

  /** Reads and stores the constants, unless that has been done since the node last joined. */
  async learn({ cluster, attributes }: Constants): Promise<void> {
    await this.once(`read ${attributes.join(', ')}`, async () => {
      await this.device.setStoreValue(`zigbee_constants_${cluster}`, await this.read(cluster, attributes));
    });
  }

  /** Adds a request whose success outlasts a restart. The library's own first-start flag is cleared even after a failure. */
  setUpOnce(name: string, send: () => Promise<void>): void {
    if (!this.done().includes(name)) this.requests.add(name, () => this.once(name, send));
  }

  async forgetSetUp(): Promise<void> {
    await this.device.setStoreValue(DONE, []);
  }

  close(): void {
    this.requests.stop();
    for (const cluster of Object.values<ZCLNodeCluster | undefined>(this.endpoint.clusters)) cluster?.removeAllListeners();
  }

  private async once(name: string, send: () => Promise<void>): Promise<void> {
    if (this.done().includes(name)) return;
    await send();
    await this.device.setStoreValue(DONE, [...this.done(), name]);
  }

  private done(): string[] {
    return this.device.getStoreValue(DONE) ?? [];
  }
}
