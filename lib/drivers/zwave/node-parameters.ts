import type { NodeLink } from './node-link';
import { fromBytes, type Parameter, toBytes } from './parameter-values';
import { holdsValue } from './report-checks';

/** Two silences have to fit in the time that a user waits for a save. */
const ANSWER_MS = 4000;
const TRIES = 2;

export interface ParameterQuirks {
  /** On firmware that lacks the parameter with this number, the setting's own parameter means something else. */
  needs?: number;
  /** It starts a job, during which the node may not answer, and after which the node changes the parameter itself. */
  startsJob?: boolean;
}

/** Reads and writes a node's configuration parameters. Every method rejects when the node is out of reach. */
export class NodeParameters {
  /** `proveReach` asks the node something that it is sure to answer. */
  constructor(
    private readonly link: NodeLink,
    private readonly quirks: Record<string, ParameterQuirks>,
    private readonly proveReach: () => Promise<void>,
  ) {}

  startsJob({ id }: Parameter): boolean {
    return this.quirks[id]?.startsJob === true;
  }

  /** Gives nothing when the node lacks the parameter. */
  async read(parameter: Parameter): Promise<number | undefined> {
    const bytes = await this.isMeant(parameter) ? await this.get(parameter.zwave.index) : undefined;
    return bytes && fromBytes(parameter, bytes);
  }

  /** Gives what the node holds afterwards. It acknowledges a parameter that it lacks, and a value that it does not take. */
  async write(parameter: Parameter, number: number): Promise<number | undefined> {
    if (!await this.isMeant(parameter)) return undefined;
    const { index, size } = parameter.zwave;
    const args = { 'Parameter Number': index, Level: { Size: size, Default: false }, 'Configuration Value': toBytes(parameter, number) };
    await this.link.send('CONFIGURATION', 'CONFIGURATION_SET', () => args);
    if (this.startsJob(parameter)) return number;
    const bytes = await this.get(index);
    return bytes && fromBytes(parameter, bytes);
  }

  private async isMeant({ id }: Parameter): Promise<boolean> {
    const needs = this.quirks[id]?.needs;
    return needs === undefined || await this.get(needs) !== undefined;
  }

  /** Asked for a parameter that it lacks, a node stays silent or tells of another. */
  private async get(index: number): Promise<Buffer | undefined> {
    const configuration = this.link.require('CONFIGURATION');
    for (let tries = 0; tries < TRIES; tries++) {
      const report = await this.link.ask(() => configuration.CONFIGURATION_GET({ 'Parameter Number': index }), ANSWER_MS).catch(() => {});
      const bytes = report?.['Configuration Value'];
      if (report?.['Parameter Number'] === index && holdsValue(bytes, report.Level?.Size)) return bytes.subarray(0, report.Level.Size);
      await this.proveReach();
    }
    return undefined;
  }
}
