import { Report, SettingsChange, ZwaveDevice as LibraryDevice } from 'homey-zwavedriver';
import { isPlausible } from '../radio/plausible';
import { Retries } from '../radio/retries';
import { withRouting } from '../routing/routed-device';
import { NodeLink } from './node-link';
import { Parameters } from './parameters';
import { Presses } from './presses';
import type { Reading, Value } from './readings';
import { isReadable } from './report-checks';

/** Homey can keep a question for a node for hours, and changes must not stay quiet for that long. */
const READ_MS = 10_000;
const RESET_METER = 'button.reset_meter';

/** What a driver says about its model. */
export interface Profile {
  /** The first is what the device is for: without its command class the device is unavailable. */
  readings: [Reading, ...Reading[]];
  /** The names of central scene 1, 2 and so on. */
  buttons?: string[];
  /** For a battery node that takes commands at any time. */
  alwaysListens?: boolean;
  /** The locale key that says why the first reading's command class can be missing. */
  whenIncomplete?: string;
}

/** The base of every Z-Wave driver: shows a profile's readings, passes on presses and settings, and routes through queues. */
export abstract class ZwaveDevice extends withRouting(LibraryDevice) {
  protected readonly link = new NodeLink(this, () => this.profile.alwaysListens === true);
  private readonly parameters = new Parameters(this, this.link);
  private readonly retries = new Retries(this);
  /** What the node has not told since the app started. */
  private unread: Reading[] = [];

  protected abstract readonly profile: Profile;

  /** Registers the driver's listeners. It cannot wait for anything, since a report that came meanwhile would be lost. */
  protected listen(): void {
    // A sensor needs nothing beyond its readings.
  }

  override async onNodeInit(): Promise<void> {
    const { readings, buttons, whenIncomplete = 'zwave.incomplete' } = this.profile;
    const present = readings.filter(({ commandClass, endpoint }) => this.link.find(commandClass, endpoint));
    if (present[0] !== readings[0]) {
      // The library would only log this, and leave a dead device looking healthy.
      await this.setUnavailable(this.homey.__(whenIncomplete));
      return;
    }

    present.forEach((reading) => this.follow(reading));
    if (buttons) this.followButtons(buttons);
    if (this.hasCapability(RESET_METER)) this.registerCapabilityListener(RESET_METER, () => this.sendMeterReset());
    this.listen();

    this.unread = present.filter(({ reportOnly }) => !reportOnly);
    this.node.on('online', (online: boolean) => {
      if (!online) return;
      const battery = present.find((reading) => reading.commandClass === 'BATTERY' && !this.unread.includes(reading));
      this.catchUp().then(() => battery && this.ask(battery)).catch(this.error);
    });
    await this.catchUp();
  }

  override onDeleted(): void {
    this.unread = [];
    this.retries.cancel();
    super.onDeleted();
  }

  override async onSettings(change: SettingsChange): Promise<string | void> {
    if (!this.node) throw new Error(this.homey.__('radio.not_connected'));
    const parameters = this.parameters.among(change.changedKeys);
    try {
      await super.onSettings(change);
    } catch (error) {
      const failed = parameters.filter(({ id }) => String(error).includes(`failed_to_set_${id}_to_`));
      if (failed.length === 0) throw error;
      const arrived = parameters.filter((parameter) => !failed.includes(parameter));
      await this.parameters.restore(arrived.map(({ id }) => id)).catch(this.error);
      const settings = failed.map(({ label }) => label[this.homey.i18n.getLanguage()] ?? label.en).join('; ');
      throw new Error(this.homey.__('zwave.settings_failed', { settings }), { cause: error });
    }
    return parameters.length > 0 && this.link.asleep ? this.homey.__('radio.settings_wait') : undefined;
  }

  /** The library's `onSettings` calls this for each changed parameter. */
  override configurationSet({ id }: { id: string }, value: unknown): Promise<void> {
    return this.parameters.set(id, value);
  }

  override _onReport(capability: string, commandClass: string, report: Report): unknown {
    return isReadable(commandClass, report) ? super._onReport(capability, commandClass, report) : null;
  }

  override _setCapabilityValueSafe(capability: string, value: Value | undefined): void {
    if (!isPlausible(capability, value)) return;
    // Fahrenheit leaves a long tail, and no meter here has more than three decimals.
    this.show(capability, typeof value === 'number' ? Math.round(value * 1000) / 1000 : value);
  }

  resetMeter(): Promise<void> {
    return this.routeCommand(RESET_METER, () => this.sendMeterReset());
  }

  private async sendMeterReset(): Promise<void> {
    const multiChannelNodeId = this.profile.readings.find(({ capability }) => capability === 'meter_power')?.endpoint;
    this.link.require('METER', multiChannelNodeId);
    await this.link.deliver(() => this.meterReset({ multiChannelNodeId }));
    await this.readQuietly(['meter_power'], () => this.setCapabilityValue('meter_power', 0));
  }

  protected show(capability: string, value: Value): void {
    this.setCapabilityValue(capability, value).catch(this.error);
  }

  /** Asks for a value, which is shown but is no event. Gives whether the node answered. */
  protected read(reading: Reading): Promise<boolean> {
    return this.readQuietly([reading.capability, ...reading.alsoShows ?? []], () => new Promise((resolve) => {
      const timer = this.homey.setTimeout(() => resolve(false), READ_MS);
      this.ask(reading).then(resolve, this.error).finally(() => this.homey.clearTimeout(timer));
    }));
  }

  protected ask({ capability, commandClass }: Reading): Promise<boolean> {
    // The library logs a failure.
    return this.refreshCapabilityValue(capability, commandClass).then(() => true, () => false);
  }

  private async catchUp(): Promise<void> {
    await this.parameters.sendUnsent().catch(this.error);
    for (const reading of this.unread) {
      if (!this.link.asleep && await this.read(reading)) this.unread = this.unread.filter((other) => other !== reading);
    }
    if (this.unread.length === 0 || this.link.asleep) this.retries.cancel();
    else this.retries.later(() => this.catchUp());
  }

  /** The library parses the reports. Commands go through `link`, and reads through `read`. */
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
    if (alsoFrom) this.link.listen(commandClass, 'REPORT', alsoFrom, (report) => this._onReport(capability, commandClass, report));
  }

  private followButtons(buttons: string[]): void {
    const presses = new Presses(buttons);
    const card = { id: `${this.driver.id}_scene` };
    for (const endpoint of [undefined, ...Object.keys(this.node.MultiChannelNodes ?? {}).map(Number)]) {
      this.link.listen('CENTRAL_SCENE', 'NOTIFICATION', endpoint, (report) => {
        const press = presses.read(report);
        if (press) this.routeButton(press.button, press.action, card);
      });
    }
  }
}
