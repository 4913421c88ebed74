import type { Home } from '../home';
import { Addressed, Connection } from './connection';
import { Answer, configure, defaultResponse, LiveAttribute, read, write } from './global-commands';
import type { ZigbeeManifest } from './homey-node';
import type { Model } from './model';
import { Radio } from './radio';
import { decodeFrame, encodeFrame, encodeValue, Frame, GLOBAL, Status, uint16, Value } from './zcl';

const REPEAT_MS = 100;
const FROM_SERVER = { specific: false, toClient: true, noDefaultResponse: true };

export interface Received {
  at: number;
  endpoint: number;
  cluster: number;
  hex: string;
}

/** A simulated Zigbee device. It keeps its state when the app restarts, and speaks only in ZCL bytes. */
export class ZigbeeNode {
  readonly connection: Connection;
  /** The status with which it refuses each kind of request, for as long as that is set. */
  readonly refuses: { command?: Status; write?: Status; reporting?: Status } = {};
  /** How many extra times it sends each frame of its own. */
  repeats = 0;
  /** How many of its next answers get lost, after it has done what was asked. */
  loseAnswers = 0;
  /** That of its next frame. It starts far from the numbers of Homey's commands. */
  sequence = 0x80;

  private readonly firstEndpoint: number;
  private readonly attributes = new Map<string, LiveAttribute>();
  private readonly recordings: Received[][] = [];
  private readonly moves = new Map<string, NodeJS.Timeout>();
  /** What a request causes is sent after the answer to it. */
  private afterAnswer?: Array<() => void>;

  constructor(
    private readonly home: Home,
    readonly model: Model,
    private readonly manifest: ZigbeeManifest,
    radio = new Radio(home.timers),
  ) {
    this.firstEndpoint = Number(Object.keys(model.endpoints)[0]);
    for (const [name, given] of Object.entries(model.attributes)) {
      this.attributes.set(name, { endpoint: this.firstEndpoint, ...given });
    }
    this.connection = new Connection(home, { model, manifest, radio, receive: (frame) => this.receive(frame) });
  }

  get(name: string): Value {
    return this.attribute(name).value;
  }

  /** Changes an attribute as the outside world does. Homey hears of it only if it has asked for reports. */
  set(name: string, value: Value): void {
    const attribute = this.attribute(name);
    if (attribute.value === value) return;
    attribute.value = value;
    this.model.onChange?.(this, name);
    if (attribute.reported) this.report(name);
  }

  /** Moves a number to its target in equal steps, one a second, instead of any earlier move. */
  glide(name: string, target: number, seconds: number): void {
    this.home.timers.clear(this.moves.get(name));
    if (seconds < 1) {
      this.set(name, target);
      return;
    }
    this.moves.set(name, this.home.timers.setTimeout(() => {
      const value = Number(this.get(name));
      this.set(name, Math.round(value + (target - value) / seconds));
      this.glide(name, target, seconds - 1);
    }, 1000));
  }

  /** The attributes that Homey has asked it to report. */
  get reported(): string[] {
    return [...this.attributes].filter(([, { reported }]) => reported).map(([name]) => name);
  }

  report(name: string): void {
    const { endpoint, cluster, id, type, value, manufacturer } = this.attribute(name);
    const payload = Buffer.concat([uint16(id), encodeValue(type, value)]);
    this.tell(cluster, { ...FROM_SERVER, manufacturer, command: GLOBAL.report, payload }, endpoint);
  }

  /** Sends a frame of its own, which reaches Homey only if the manifest binds the cluster. */
  tell(cluster: number, frame: Omit<Frame, 'sequence'>, endpoint = this.firstEndpoint): void {
    if (!this.manifest.endpoints[endpoint]?.bindings?.includes(cluster)) return;
    const hex = encodeFrame({ ...frame, sequence: this.sequence }).toString('hex');
    this.sequence = (this.sequence + 1) % 256;
    const send = (): void => this.send(cluster, hex, { endpoint });
    if (this.afterAnswer) this.afterAnswer.push(send);
    else send();
    for (let copy = 1; copy <= this.repeats; copy += 1) this.home.timers.setTimeout(send, copy * REPEAT_MS);
  }

  /** Sends exactly these bytes. */
  send(cluster: number, hex: string, options: { endpoint?: number; groupId?: number } = {}): void {
    const { endpoint = this.firstEndpoint, ...meta } = options;
    this.connection.toHomey((node) => node.handleFrame?.(endpoint, cluster, Buffer.from(hex, 'hex'), meta));
  }

  /** Joins the network again, as after a power cut or a new battery. */
  announce({ forgetReporting = false } = {}): void {
    for (const attribute of this.attributes.values()) attribute.reported &&= !forgetReporting;
    this.connection.powered = true;
    this.connection.toHomey((node) => node.emit('endDeviceAnnounce'));
  }

  /** A growing list of the frames that reach it from now on. Without this call it keeps none. */
  record(): Received[] {
    const recording: Received[] = [];
    this.recordings.push(recording);
    return recording;
  }

  private attribute(name: string): LiveAttribute {
    const attribute = this.attributes.get(name);
    if (!attribute) throw new Error(`${this.model.productId} has no attribute ${name}, only ${[...this.attributes.keys()].join(', ')}`);
    return attribute;
  }

  private receive({ endpoint, cluster, bytes }: Addressed): void {
    for (const recording of this.recordings) recording.push({ at: performance.now(), endpoint, cluster, hex: bytes.toString('hex') });
    const request = decodeFrame(bytes);
    if (!request.specific && request.command === GLOBAL.defaultResponse) return;

    const consequences: Array<() => void> = [];
    this.afterAnswer = consequences;
    const answer = this.carryOut(request, endpoint, cluster);
    this.afterAnswer = undefined;

    const reply = encodeFrame({ ...request, ...answer, ...FROM_SERVER });
    if (this.loseAnswers > 0) this.loseAnswers -= 1;
    else this.send(cluster, reply.toString('hex'), { endpoint });
    for (const send of consequences) send();
  }

  private carryOut(request: Frame, endpoint: number, cluster: number): Answer {
    if (!this.model.endpoints[endpoint]?.includes(cluster)) return defaultResponse(request, 'UNSUPPORTED_CLUSTER');
    if (request.specific) {
      const handler = this.model.commands?.[cluster]?.[request.command] ?? ((): Status => 'UNSUP_CLUSTER_COMMAND');
      return defaultResponse(request, this.refuses.command ?? handler(this, request.payload, endpoint) ?? 'SUCCESS');
    }

    const find = (id: number): LiveAttribute | undefined => [...this.attributes.values()].find((attribute) => (
      attribute.endpoint === endpoint && attribute.cluster === cluster
      && attribute.id === id && attribute.manufacturer === request.manufacturer
    ));
    switch (request.command) {
      case GLOBAL.read: return read(request.payload, find);
      case GLOBAL.write: return write(request.payload, find, this.refuses.write);
      case GLOBAL.configure: return configure(request.payload, find, this.refuses.reporting);
      default: return defaultResponse(request, 'UNSUP_GENERAL_COMMAND');
    }
  }
}
