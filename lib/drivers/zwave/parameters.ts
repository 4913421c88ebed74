import type { SettingsChange, ZwaveDevice } from 'homey-zwavedriver';
import { appOf } from '../../homey/app';
import { MINUTE_MS, type RequestSchedule, SLOWEST_PACE_MS } from '../radio/request-schedule';
import type { NodeLink } from './node-link';
import type { NodeParameters } from './node-parameters';
import { changeTo, type Parameter, parametersIn, toNumber, toSettings } from './parameter-values';

/** The ids of the settings that the node has yet to get. In the store they outlast a restart. */
const UNSENT_KEY = 'unsent_settings';
/** For this long after a parameter has started a job, it is read every minute. */
const JOB_MS = 10 * MINUTE_MS;

type Change = [parameter: Parameter, number: number];

const requestFor = ({ id }: Parameter): string => `check the setting ${id}`;

/** Keeps the device's settings the same as the node's parameters. */
export class Parameters {
  readonly all: Parameter[];
  private jobEndsAt = 0;
  /** A check must not mix with a save, nor come before Homey has stored that. */
  private latest: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly device: ZwaveDevice,
    private readonly link: NodeLink,
    private readonly node: NodeParameters,
    private readonly requests: RequestSchedule,
  ) {
    this.all = device.node.isMultiChannelNode ? [] : parametersIn(device.getManifestSettings());
  }

  follow(): void {
    if (this.link.find('CONFIGURATION')) this.all.forEach((parameter) => this.watch(parameter));
    // A device from before the checkboxes has only their sum.
    this.latest = this.show(this.all.map((parameter) => [parameter, this.shown(parameter)])).catch(this.device.error);
  }

  /** Rejects, so that Homey saves nothing, unless the node holds every value afterwards. A sleeper gets them when it wakes. */
  save({ newSettings, changedKeys }: SettingsChange): Promise<string | void> {
    const changes = this.all.flatMap((parameter): Change[] => {
      const number = changeTo(parameter, newSettings, changedKeys);
      return number === undefined ? [] : [[parameter, number]];
    });
    if (changes.length === 0) return Promise.resolve();

    const saved = this.latest.then<string | void>(() => (this.link.asleep ? this.sendAtWakeUp(changes) : this.sendNow(changes)));
    // Homey takes no settings from the app until a save has ended.
    this.latest = saved.then(() => new Promise(setImmediate).then(() => this.show(changes)).catch(this.device.error), () => {});
    return saved;
  }

  private async sendAtWakeUp(changes: Change[]): Promise<string> {
    await this.sendLater(changes.map(([parameter]) => parameter));
    return this.device.homey.__('radio.settings_wait');
  }

  private async sendNow(changes: Change[]): Promise<void> {
    this.link.require('CONFIGURATION');
    const touched: Parameter[] = [];
    for (const [parameter, number] of changes) {
      touched.push(parameter);
      const fault = await this.node.write(parameter, number).then((held) => this.faultOf(held, number), () => 'settings_failed');
      if (fault) {
        // Homey keeps all the old values, so the node has to go back to them too.
        await this.sendLater(touched);
        throw new Error(this.device.homey.__(`zwave.${fault}`, { setting: this.labelOf(parameter) }));
      }
      if (this.node.startsJob(parameter)) this.jobEndsAt = performance.now() + JOB_MS;
      this.requests.refreshed(requestFor(parameter));
    }
    await this.setUnsent(touched, false);
    this.requests.start();
  }

  private async sendLater(parameters: Parameter[]): Promise<void> {
    await this.setUnsent(parameters, true);
    parameters.forEach((parameter) => this.watch(parameter));
    if (!this.link.asleep) this.requests.start();
  }

  private watch(parameter: Parameter): void {
    const hasJob = (): boolean => this.node.startsJob(parameter) && performance.now() < this.jobEndsAt;
    this.requests.poll(requestFor(parameter), () => (hasJob() ? MINUTE_MS : SLOWEST_PACE_MS), () => {
      const checked = this.latest.then(() => this.check(parameter));
      this.latest = checked.catch(() => {});
      return checked;
    });
  }

  /** Sends the setting if it still has to go, and shows what the node holds. A parameter that it lacks shows its default. */
  private async check(parameter: Parameter): Promise<void> {
    if (this.link.asleep) throw new Error('The node sleeps');
    const wanted = this.shown(parameter);
    const isUnsent = this.unsent.includes(parameter.id);
    const held = await (isUnsent ? this.node.write(parameter, wanted) : this.node.read(parameter));
    const number = held ?? toNumber(parameter, parameter.value);

    await this.show([[parameter, number]]);
    if (isUnsent) await this.setUnsent([parameter], false);
    if (held === undefined) this.requests.drop(requestFor(parameter));
    if (number !== wanted && (isUnsent || held === undefined)) {
      const tags = { device: this.device.getName(), setting: this.labelOf(parameter) };
      appOf(this.device.homey).notices.tell(`zwave.notices.${this.faultOf(held, wanted)}`, `${this.device.node.nodeId} ${parameter.id}`, tags);
    }
  }

  private faultOf(held: number | undefined, wanted: number): string | undefined {
    if (held === undefined) return 'setting_lacking';
    return held === wanted ? undefined : 'setting_refused';
  }

  private shown(parameter: Parameter): number {
    return toNumber(parameter, this.device.getSetting(parameter.id));
  }

  private async show(changes: Change[]): Promise<void> {
    const differences = changes.flatMap(([parameter, number]) => Object.entries(toSettings(parameter, number)))
      .filter(([id, value]) => this.device.getSetting(id) !== value);
    if (differences.length > 0) await this.device.setSettings(Object.fromEntries(differences));
  }

  private labelOf({ label }: Parameter): string {
    return label[this.device.homey.i18n.getLanguage()] ?? label.en;
  }

  private get unsent(): string[] {
    return this.device.getStoreValue(UNSENT_KEY) ?? [];
  }

  private async setUnsent(parameters: Parameter[], isUnsent: boolean): Promise<void> {
    const ids = parameters.map(({ id }) => id);
    await this.device.setStoreValue(UNSENT_KEY, [...this.unsent.filter((id) => !ids.includes(id)), ...isUnsent ? ids : []]);
  }
}
