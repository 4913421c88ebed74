import { Report, SettingsChange, ZwaveDevice as LibraryDevice } from 'homey-zwavedriver';
import { isPlausible } from '../radio/plausible';
import { HOUR_MS, RequestSchedule } from '../radio/request-schedule';
import { withRouting } from '../routing/routed-device';
import { FollowUps } from './follow-ups';
import { NodeLink } from './node-link';
import { NodeParameters } from './node-parameters';
import { Parameters } from './parameters';
import { Presses } from './presses';
import type { Profile } from './profile';
import { type Reading, ROOT, type Value } from './readings';
import { isReadable } from './report-checks';

const RESET_METER = 'button.reset_meter';

const requestFor = (capability: string): string => `read ${capability}`;

/** The base of every Z-Wave driver: keeps readings fresh, passes on presses and settings, and routes through queues. */
export abstract class ZwaveDevice extends withRouting(LibraryDevice) {
  protected readonly link = new NodeLink(this, {
    alwaysListens: () => this.profile.alwaysListens === true,
    onAcknowledged: (commandClass, endpoint) => this.acknowledged(commandClass, endpoint),
  });

  protected readonly followUps = new FollowUps(this);
  // These exist once Homey has given the node.
  private requests?: RequestSchedule;
  private parameters?: Parameters;
  private presses?: Presses;

  protected abstract readonly profile: Profile;

  /** Registers the driver's listeners. It cannot wait for anything, since a report that came meanwhile would be lost. */
  protected listen(): void {
    // A sensor needs nothing beyond its readings.
  }

  override async onNodeInit(): Promise<void> {
    const { readings, buttons, paceMs = HOUR_MS, parameters = {}, whenIncomplete = 'zwave.incomplete' } = this.profile;
    const present = readings.filter(({ commandClass, endpoint }) => this.link.find(commandClass, endpoint));
    const polled = present.filter(({ reportOnly }) => !reportOnly);
    const requests = new RequestSchedule(this, { sleeps: this.link.sleeps });
    const proveReach = (): Promise<void> => this.ask(polled[0] ?? readings[0]);
    this.requests = requests;
    this.parameters = new Parameters(this, this.link, new NodeParameters(this.link, parameters, proveReach), requests);
    if (present[0] !== readings[0]) {
      // The library would only log this, and leave a dead device looking healthy.
      await this.setUnavailable(this.homey.__(whenIncomplete));
      return;
    }

    present.forEach((reading) => this.follow(reading));
    if (buttons) this.followButtons(buttons);
    if (this.hasCapability(RESET_METER)) this.registerCapabilityListener(RESET_METER, () => this.sendMeterReset());
    this.listen();

    for (const reading of polled) {
      requests.poll(requestFor(reading.capability), () => paceMs, (atStart) => this.poll(reading, atStart));
    }
    this.parameters.follow();
    this.node.on('online', (online: boolean) => online && requests.heard(true));
    if (!this.link.asleep) requests.start();
  }

  override onDeleted(): void {
    this.requests?.stop();
    this.presses?.stop();
    this.followUps.cancel();
    super.onDeleted();
  }

  override async onSettings(change: SettingsChange): Promise<string | void> {
    const { parameters } = this;
    if (!parameters) throw new Error(this.homey.__('radio.not_connected'));
    // The library would send the parameters, and not look whether the node has taken them.
    const changedKeys = change.changedKeys.filter((key) => !parameters.all.some(({ id }) => id === key));
    await super.onSettings({ ...change, changedKeys });
    return parameters.save(change);
  }

  override _onReport(capability: string, commandClass: string, report: Report): unknown {
    return isReadable(commandClass, report) ? super._onReport(capability, commandClass, report) : null;
  }

  override _setCapabilityValueSafe(capability: string, value: Value | undefined): void {
    if (!isPlausible(capability, value)) return;
    // Fahrenheit leaves a long tail, and no meter here has more than three decimals.
    this.show(capability, typeof value === 'number' ? Math.round(value * 1000) / 1000 : value);
    this.heard([capability]);
  }

  resetMeter(): Promise<void> {
    return this.routeCommand(RESET_METER, () => this.sendMeterReset());
  }

  protected show(capability: string, value: Value): void {
    this.setCapabilityValue(capability, value).catch(this.error);
  }

  /** Asks for a value, and rejects when the node does not answer. What it finds `quietly` is shown, but is no event. */
  protected async ask({ capability, commandClass, alsoShows = [] }: Reading, quietly = false): Promise<void> {
    const quiet = quietly ? [capability, ...alsoShows] : [];
    await this.readQuietly(quiet, () => this.link.ask(() => this.refreshCapabilityValue(capability, commandClass)));
  }

  protected poll(reading: Reading, atStart: boolean): Promise<void> {
    return this.ask(reading, atStart);
  }

  /** Asks for a value that has come into doubt, until the node tells it. */
  protected doubt({ capability }: Reading): void {
    this.requests?.outdated(requestFor(capability));
    this.requests?.start();
  }

  /** A poll right after a command would find the output on its way, and make an event of that. */
  private acknowledged(commandClass: string, endpoint?: number): void {
    const commanded = this.profile.readings
      .filter((reading) => reading.commandClass === commandClass && reading.endpoint === endpoint);
    this.heard(commanded.map(({ capability }) => capability));
  }

  /** A sleeper listens only at a wake-up, and not after each report. */
  private heard(freshCapabilities: string[]): void {
    for (const capability of freshCapabilities) this.requests?.refreshed(requestFor(capability));
    if (!this.link.sleeps) this.requests?.heard(false);
  }

  private async sendMeterReset(): Promise<void> {
    const multiChannelNodeId = this.profile.readings.find(({ capability }) => capability === 'meter_power')?.endpoint;
    this.link.require('METER', multiChannelNodeId);
    await this.link.deliver(() => this.meterReset({ multiChannelNodeId }));
    await this.readQuietly(['meter_power'], () => this.setCapabilityValue('meter_power', 0));
  }

  /** The library parses the reports. Commands go through `link`, and questions through `ask`. */
  private follow({ capability, commandClass, endpoint, alsoFrom, parse }: Reading): void {
    const reportParser = parse && ((report: Report): null => {
      this._setCapabilityValueSafe(capability, parse(report, this.getCapabilityValue(capability)));
      return null;
    });
    this.registerCapability(capability, commandClass, {
      multiChannelNodeId: endpoint,
      set: undefined,
      getOpts: {},
      ...reportParser && { reportParser, reportParserOverride: true },
    });
    if (alsoFrom === undefined) return;
    this.link.listen(commandClass, 'REPORT', alsoFrom === ROOT ? undefined : alsoFrom, (report) => {
      this._onReport(capability, commandClass, report);
    });
  }

  private followButtons(buttons: string[]): void {
    const { releaseSetting } = this.profile;
    const presses = new Presses(this.homey, buttons, {
      onPress: ({ button, action }) => this.routeButton(button, action, { id: `${this.driver.id}_scene` }),
      expectsRelease: () => !releaseSetting || this.getSetting(releaseSetting) !== false,
    });
    this.presses = presses;
    for (const endpoint of [undefined, ...Object.keys(this.node.MultiChannelNodes ?? {}).map(Number)]) {
      this.link.listen('CENTRAL_SCENE', 'NOTIFICATION', endpoint, (report) => presses.read(report));
    }
  }
}
