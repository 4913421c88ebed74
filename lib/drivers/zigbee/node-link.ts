import type { Device } from 'homey';
import type { ZCLNodeCluster, ZCLNodeEndpoint } from 'zigbee-clusters';
import { withDeadline } from '../radio/deadline';
import { RequestSchedule } from '../radio/request-schedule';
import { filterFrames } from './frame-filter';
import type { Attributes, Constants, Reporting } from './readings';
import { refusalIn } from './refusal';

const DONE = 'zigbee_done';
/** Homey gives up on a capability after ten seconds, as the library does. The user should hear our reason first. */
const COMMAND_DEADLINE_MS = 5000;
/** Longer than the 7.68 s for which a sleeper's parent keeps a frame. */
const REQUEST_DEADLINE_MS = 10_000;

/** A `listener` has a battery, but asks for its frames all the time. */
export type Power = 'mains' | 'listener' | 'sleeper';

/** A command by its names in zigbee-clusters. */
export interface Command {
  cluster: string;
  name: string;
  args?: object;
  expectsAnswer?: boolean;
}

/** The library's bitmap becomes the names of its set bits. */
function storable(raw: unknown): unknown {
  return (raw as { getBits?(): string[] } | null)?.getBits?.() ?? raw;
}

/** A device's line to its endpoint on the node, and what the device remembers about it across restarts. */
export class NodeLink {
  readonly requests: RequestSchedule;

  constructor(private readonly device: Device, readonly endpoint: ZCLNodeEndpoint, private readonly power: Power) {
    const isRefusal = (error: unknown): boolean => refusalIn(error) !== undefined;
    this.requests = new RequestSchedule(device, { sleeps: power === 'sleeper', isRefusal });
    filterFrames(endpoint, (unasked) => this.requests.heard(unasked));
  }

  get onBattery(): boolean {
    return this.power !== 'mains';
  }

  has(cluster: string): boolean {
    return this.endpoint.clusters[cluster] !== undefined;
  }

  cluster<Name extends string>(name: Name): NonNullable<ZCLNodeEndpoint['clusters'][Name]> {
    const cluster = this.endpoint.clusters[name];
    if (!cluster) throw new Error('UNSUPPORTED_CLUSTER');
    return cluster as NonNullable<ZCLNodeEndpoint['clusters'][Name]>;
  }

  async command({ cluster, name, args, expectsAnswer = true }: Command): Promise<void> {
    // The library's types leave out the first parameter of a command that has no arguments.
    const commands = this.cluster(cluster) as unknown as Record<string, (args: unknown, options: object) => Promise<void>>;
    const send = commands[name];
    if (!send) throw new Error('UNSUP_CLUSTER_COMMAND');
    const options = { timeout: COMMAND_DEADLINE_MS, waitForResponse: expectsAnswer };
    await this.ask(send.call(commands, args, options), COMMAND_DEADLINE_MS);
  }

  async askForReports(cluster: string, attribute: string, reporting: Reporting): Promise<void> {
    await this.ask(this.cluster(cluster).configureReporting({ [attribute]: reporting }));
  }

  /** Attributes that the node does not have are absent from the result. */
  async read(cluster: string, attributes: string[]): Promise<Attributes> {
    try {
      return await this.ask(this.cluster(cluster).readAttributes(attributes));
    } catch (error) {
      if (refusalIn(error)?.startsWith('UNSUP')) return {};
      throw error;
    }
  }

  /** Rejects with the node's status when it refuses, where the library resolves. */
  async write(cluster: string, attribute: string, value: unknown): Promise<void> {
    const answer = await this.ask(this.cluster(cluster).writeAttributes({ [attribute]: value })) as
      { attributes: { status?: string }[] } | undefined;
    const refused = answer?.attributes.find(({ status }) => status !== 'SUCCESS');
    if (refused) throw new Error(refused.status ?? 'FAILURE');
  }

  constants({ cluster, usual }: Constants): Attributes | undefined {
    return this.device.getStoreValue(`zigbee_constants_${cluster}`) ?? usual;
  }

  /** Reads and stores the constants, unless that has been done since the node last joined. */
  async learn({ cluster, attributes }: Constants): Promise<void> {
    await this.once(`read ${attributes.join(', ')}`, async () => {
      const told = Object.entries(await this.read(cluster, attributes));
      await this.device.setStoreValue(`zigbee_constants_${cluster}`, Object.fromEntries(told.map(([name, raw]) => [name, storable(raw)])));
    });
  }

  /** Adds a request whose success outlasts a restart. The library's own first-start flag is cleared even after a failure. */
  setUpOnce(name: string, send: () => Promise<void>): void {
    if (!this.isSetUp(name)) this.requests.add(name, () => this.once(name, send));
  }

  isSetUp(name: string): boolean {
    return this.done().includes(name);
  }

  async forgetSetUp(): Promise<void> {
    await this.device.setStoreValue(DONE, []);
  }

  close(): void {
    this.requests.stop();
    for (const cluster of Object.values<ZCLNodeCluster | undefined>(this.endpoint.clusters)) cluster?.removeAllListeners();
  }

  private ask<Answer>(request: Promise<Answer>, ms = REQUEST_DEADLINE_MS): Promise<Answer> {
    return withDeadline(this.device.homey, ms, request);
  }

  private async once(name: string, send: () => Promise<void>): Promise<void> {
    if (this.isSetUp(name)) return;
    await send();
    await this.device.setStoreValue(DONE, [...this.done(), name]);
  }

  private done(): string[] {
    return this.device.getStoreValue(DONE) ?? [];
  }
}
