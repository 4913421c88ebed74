import type { Device } from 'homey';
import { isPlausible } from '../radio/plausible';
import { HOUR_MS, MINUTE_MS, SLOWEST_PACE_MS } from '../radio/request-schedule';
import type { NodeLink } from './node-link';
import type { Attributes, CapabilityValue, Reading } from './readings';

/** A node reports a moving value every second or so. By then it has come to rest, or reported again. */
const SETTLE_MS = 1500;

type Show = (capability: string, value: CapabilityValue, quietly: boolean) => void;

function pollName({ cluster, attribute }: Reading): string {
  return `read ${cluster}.${attribute}`;
}

/** The figures are part of the name, so that an update of the app that changes them reaches paired nodes. */
function reportingName({ cluster, reporting }: Reading, attribute: string): string {
  return `have ${cluster}.${attribute} reported (${Object.values(reporting ?? {})})`;
}

function attributesOf(readings: Reading[]): string[] {
  return [...new Set(readings.flatMap(({ attribute, derived }) => [attribute, ...derived?.from ?? []]))];
}

/** Keeps a device's values equal to the node's: by reports where it gives them, and by polling where it does not. */
export class FreshReadings {
  private readonly readings: Reading[];

  constructor(private readonly device: Device, private readonly link: NodeLink, all: Reading[], private readonly show: Show) {
    this.readings = all.filter(({ capability, cluster }) => device.hasCapability(capability) && link.has(cluster));
    for (const cluster of new Set(this.readings.map((reading) => reading.cluster))) {
      for (const attribute of attributesOf(this.of(cluster))) {
        link.cluster(cluster).on(`attr.${attribute}`, (raw) => this.told(cluster, { [attribute]: raw }));
      }
    }
  }

  schedule(): void {
    const { link } = this;
    for (const reading of this.readings) {
      link.requests.poll(pollName(reading), () => this.paceMs(reading), (atStart) => this.read(reading.cluster, atStart));
    }
    for (const reading of this.readings) {
      const { cluster, reporting } = reading;
      if (!reporting) continue;
      for (const attribute of attributesOf([reading])) {
        link.setUpOnce(reportingName(reading, attribute), () => link.askForReports(cluster, attribute, reporting));
      }
    }
  }

  /** Takes what the node says by itself. */
  told(cluster: string, attributes: Attributes): void {
    for (const reading of this.of(cluster)) {
      if (this.receive(reading, attributes, false)) this.link.requests.refreshed(pollName(reading));
      if (reading.derived?.from.some((name) => name in attributes)) this.link.requests.outdated(pollName(reading), SETTLE_MS);
    }
  }

  /** A cluster, or every cluster, may have changed unseen. */
  outdated(cluster?: string): void {
    for (const reading of this.of(cluster)) this.link.requests.outdated(pollName(reading));
  }

  /** Reads what a command has changed and the node will not report, so that a later poll does not take it for news. */
  readAfterCommand(cluster: string, transitionMs: number): void {
    for (const reading of this.of(cluster)) {
      if (!this.isReported(reading)) this.link.requests.outdated(pollName(reading), transitionMs + SETTLE_MS);
    }
    this.link.requests.start();
  }

  private paceMs(reading: Reading): number {
    // Two reports in a row are missing: the node has lost its reporting, or never kept its word.
    if (reading.reporting && this.isReported(reading)) return 2 * reading.reporting.maxInterval * 1000;
    if (reading.capability === 'measure_battery') return SLOWEST_PACE_MS;
    return this.link.onBattery ? HOUR_MS : 5 * MINUTE_MS;
  }

  private isReported(reading: Reading): boolean {
    return this.link.isSetUp(reportingName(reading, reading.attribute));
  }

  /** One frame asks for all of a cluster's readings. A first value is never an event. */
  private async read(cluster: string, atStart: boolean): Promise<void> {
    const { link } = this;
    const readings = this.of(cluster);
    for (const { constants } of readings) {
      if (constants) await link.learn(constants);
    }
    const attributes = await link.read(cluster, attributesOf(readings));
    for (const reading of readings) {
      if (attributesOf([reading]).some((attribute) => attribute in attributes)) link.requests.refreshed(pollName(reading));
      else link.requests.drop(pollName(reading));
      this.receive(reading, attributes, atStart || this.device.getCapabilityValue(reading.capability) === null);
    }
  }

  /** Gives whether the attributes held a value for this reading. */
  private receive(reading: Reading, attributes: Attributes, quietly: boolean): boolean {
    const { capability, attribute, constants, derived, parse } = reading;
    const known = constants ? this.link.constants(constants) : {};
    const raw = known && (derived?.attributes(attributes, known) ?? attributes)[attribute];
    const value = known && raw !== undefined ? parse(raw as never, known) : undefined;
    if (!isPlausible(capability, value)) return false;
    this.show(capability, value, quietly);
    return true;
  }

  private of(cluster?: string): Reading[] {
    return this.readings.filter((reading) => reading.cluster === (cluster ?? reading.cluster));
  }
}
