import { EventEmitter } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

import { Devices } from './devices/devices';
import type { DeviceOptions, PairedDevice } from './devices/paired-device';
import { Pairing } from './devices/pairing';
import type { VirtualDevice, VirtualDeviceOptions } from './devices/virtual-device';
import { Zone, ZoneOptions, Zones } from './devices/zones';
import type { FlowDefinition } from './flows/definition';
import type { Flow } from './flows/flow';
import { FlowEngine } from './flows/flow-engine';
import { addFlowFile, FlowFile } from './flows/flow-file';
import type { HomeOptions } from './home-options';
import type { HomeEvents, LogLine } from './home-events';
import type { Manifest } from './manifest';
import { noCloudUrl } from './particle/no-cloud';
import { callRoute } from './runtime/api-routes';
import type { App } from './runtime/app';
import { AppProcess } from './runtime/app-process';
import type { WebhookMessage } from './runtime/cloud';
import type { Homey } from './runtime/homey';
import { SettingsStore } from './settings-store';
import { settle, Timers } from './timers';
import { remember, Values } from './values';
import { WebApi } from './web-api/web-api';

function removeFolder(folder: string): void {
  try {
    fs.rmSync(folder, { recursive: true, force: true });
  } catch (error) {
    // Windows keeps a database that the app never got the chance to close.
    if (process.platform !== 'win32') throw error;
  }
}

/** A Homey with the app installed. What is kept here outlives a restart of the app. */
export class Home {
  readonly appDir: string;
  readonly dataDir: string;
  readonly manifest: Manifest;
  /** `Homey.env`. */
  readonly env: Record<string, string>;
  readonly events = new EventEmitter<HomeEvents>();
  /** The timers of the house itself. They end at `stop()`. */
  readonly timers = new Timers();
  readonly settings: SettingsStore;
  readonly zones = new Zones();
  readonly devices: Devices = new Devices(this);
  readonly flows: FlowEngine;
  readonly webApi: WebApi;
  timezone: string;

  readonly logs: LogLine[] = [];
  readonly notifications: string[] = [];
  readonly realtime: Array<{ event: string; data: unknown }> = [];
  readonly output: string[] = [];

  private current: AppProcess | undefined;
  private ended = false;
  private readonly cleanUps: Array<() => unknown> = [];

  constructor(readonly options: HomeOptions = {}) {
    this.appDir = fs.realpathSync(options.appDir ?? path.join(__dirname, '..', '.homeybuild'));
    this.manifest = JSON.parse(fs.readFileSync(path.join(this.appDir, 'app.json'), 'utf8'));
    this.manifest.drivers = [...this.manifest.drivers ?? [], ...(options.extraDrivers ?? []).map((driver) => driver.manifest)];
    this.dataDir = options.dataDir ?? fs.mkdtempSync(path.join(os.tmpdir(), 'flow-queues-'));
    this.env = { DATA_DIR: this.dataDir, ...options.env };
    this.settings = new SettingsStore(this, options.settings ?? {});
    this.flows = new FlowEngine(this);
    this.webApi = new WebApi(this, { version: options.platformVersion ?? 2, language: options.language ?? 'en', appId: this.manifest.id });
    this.onStop(() => this.webApi.close());
    this.timezone = options.timezone ?? 'UTC';
    this.events
      .setMaxListeners(0)
      .on('log', (line) => remember(this.logs, line))
      .on('notification', (excerpt) => remember(this.notifications, excerpt))
      .on('realtime', (event, data) => remember(this.realtime, { event, data }))
      .on('output', (text) => remember(this.output, text));
  }

  static async start(options?: HomeOptions): Promise<Home> {
    const home = new Home(options);
    await home.powerOn().catch(async (error) => {
      await home.stop();
      throw error;
    });
    return home;
  }

  get isRunning(): boolean {
    return this.current !== undefined;
  }

  get process(): AppProcess {
    if (!this.current) throw new Error('The app is not running');
    return this.current;
  }

  get homey(): Homey {
    return this.process.homey;
  }

  get app(): App {
    return this.homey.app;
  }

  /** How many timers the app and its driver libraries have running. */
  get timerCount(): number {
    return this.current?.timers.count ?? 0;
  }

  /** What the app has logged as errors. */
  get errors(): string[] {
    return this.logs.filter(({ level }) => level === 'error').map(({ text }) => text);
  }

  /** A module as the running app sees it, such as `./lib/queue/queue-manager` or `zigbee-clusters`. */
  require(id: string): unknown {
    return this.process.require(id);
  }

  async powerOn(): Promise<void> {
    this.env.PARTICLE_URL ??= await noCloudUrl();
    if (this.ended) throw new Error('The home has ended');
    if (this.current) throw new Error('The app is running already');
    this.devices.regainPower();
    this.current = new AppProcess(this);
    await this.current.start();
    await settle();
  }

  /** Stops the app without a warning, as Homey does. */
  powerOff({ loseSettingsWrites = 0 } = {}): void {
    if (!this.current) return;
    this.current.kill();
    this.current = undefined;
    this.webApi.appStopped();
    this.settings.loseWrites(loseSettingsWrites);
    this.events.emit('stop');
  }

  /**
   * Cuts the power of the whole house. Other apps' devices go off, go on or keep their state, and are not ready until
   * `readyAfter` seconds after the next `powerOn`.
   */
  powerCut({ devices = 'off', readyAfter = 20 }: { devices?: 'off' | 'on' | 'keep'; readyAfter?: number } = {}): void {
    this.powerOff();
    this.devices.losePower(devices === 'keep' ? undefined : devices === 'on', readyAfter);
  }

  async restart(options?: { loseSettingsWrites?: number }): Promise<void> {
    this.powerOff(options);
    await this.powerOn();
  }

  async setTimezone(timezone: string): Promise<void> {
    this.timezone = new Intl.DateTimeFormat('en', { timeZone: timezone }).resolvedOptions().timeZone;
    this.current?.homey.clock.emit('timezoneChange', this.timezone);
    await settle();
  }

  /** Sends `memwarn`. Homey stops an app whose warnings have reached the limit. */
  async warnOfMemory({ count = 1, limit = 5 } = {}): Promise<void> {
    this.homey.emit('memwarn', { count, limit });
    await settle();
    if (count >= limit) this.powerOff();
  }

  /** Adds something to do when the home ends, such as closing a simulated cloud. */
  onStop(cleanUp: () => unknown): void {
    if (this.ended) cleanUp();
    else this.cleanUps.push(cleanUp);
  }

  /** Ends the home for good. */
  async stop(): Promise<void> {
    this.ended = true;
    this.powerOff();
    this.timers.end();
    if (!this.options.dataDir) removeFolder(this.dataDir);
    await Promise.all(this.cleanUps.splice(0).map((cleanUp) => cleanUp()));
  }

  async addFlow(definition: FlowDefinition): Promise<Flow> {
    const [flow] = await this.flows.add([definition], () => 'flow');
    await settle();
    return flow as Flow;
  }

  /** Adds all that is in a Flow file, given by its path or as its content. */
  async loadFlows(source: string | FlowFile): Promise<Flow[]> {
    const flows = await addFlowFile(this, source);
    await settle();
    return flows;
  }

  /** Adds a Flow that only notes each run, in the list that it returns. */
  async record(card: string, args: Values = {}): Promise<Array<{ at: number; tags: Values }>> {
    const runs: Array<{ at: number; tags: Values }> = [];
    await this.addFlow({ trigger: { card, args }, actions: [(tags) => runs.push({ at: performance.now(), tags })] });
    return runs;
  }

  runAction(card: string, args: Values = {}, options: { unchecked?: boolean } = {}): Promise<unknown> {
    return this.flows.cards.run('action', card, args, options);
  }

  runCondition(card: string, args: Values = {}, options: { unchecked?: boolean } = {}): Promise<unknown> {
    return this.flows.cards.run('condition', card, args, options);
  }

  /** What the Flow editor offers for an autocomplete argument. */
  autocomplete(card: string, argument: string, query = '', args: Values = {}): Promise<unknown> {
    return this.flows.cards.autocomplete(card, argument, query, args);
  }

  /** Calls a route of the app, such as `api('GET', '/queue?name=doorbell')`. */
  async api(method: string, url: string, body?: unknown): Promise<unknown> {
    return callRoute(this.process, { routes: this.manifest.api, module: './api', method, url, body });
  }

  async widgetApi(widget: string, method: string, url: string, body?: unknown): Promise<unknown> {
    return callRoute(this.process, { routes: this.manifest.widgets?.[widget]?.api, module: `./widgets/${widget}/api`, method, url, body });
  }

  async widgetAutocomplete(widget: string, setting: string, query = '', settings: Values = {}): Promise<unknown> {
    return this.homey.dashboards.getWidget(widget).autocomplete(setting, query, settings);
  }

  /** Hands a message from Athom's cloud to the app. Resolves to whether it has a webhook with this id. */
  async deliverWebhook(id: string, message: WebhookMessage): Promise<boolean> {
    const delivered = this.current?.homey.cloud.deliver(id, message) ?? false;
    await settle();
    return delivered;
  }

  addDevice(driverId: string, options: DeviceOptions = {}): Promise<PairedDevice> {
    return this.devices.addPaired(driverId, options);
  }

  addZone(options: ZoneOptions): Zone {
    return this.zones.add(options);
  }

  addVirtualDevice(options: VirtualDeviceOptions): VirtualDevice {
    return this.devices.addVirtual(options);
  }

  pair(driverId: string): Promise<Pairing> {
    return Pairing.open(this, driverId);
  }

  repair(device: PairedDevice): Promise<Pairing> {
    return Pairing.open(this, device.driverId, device);
  }
}
