import { Addressed, Connection, NodeHome } from './connection';
import { Answer, configure, defaultResponse, LiveAttribute, read, write } from './global-commands';
import type { ZigbeeManifest } from './homey-node';
import type { Hardware, Model, Refusals } from './model';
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
export class ZigbeeNode implements Hardware {
  readonly connection: Connection;
  /** Can be changed at any time. */
  readonly refuses: Refusals;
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
    private readonly home: NodeHome,
    readonly model: Model,
    private readonly manifest: ZigbeeManifest,
    radio = new Radio(home.timers),
  ) {
    this.refuses = { ...model.refuses };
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
    this.halt(name);
    const from = Number(this.get(name));
    const reach = (elapsed: number): void => {
      const step = Math.min(1, seconds - elapsed);
      if (step > 0) this.moves.set(name, this.home.timers.setTimeout(() => reach(elapsed + step), step * 1000));
      else this.halt(name);
      this.set(name, step > 0 ? Math.round(from + ((target - from) * elapsed) / seconds) : target);
    };
    reach(0);
  }

  isGliding(name: string): boolean {
    return this.moves.has(name);
  }

  halt(name: string): void {
    this.home.timers.clear(this.moves.get(name));
    this.moves.delete(name);
  }

  /** The attributes that it reports. */
  get reported(): string[] {
    return [...this.attributes].filter(([, { reported }]) => reported).map(([name]) => name);
  }

  report(name: string): void {
    this.sendReport(this.attribute(name));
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
    if (forgetReporting) this.forgetReporting();
    this.connection.join();
    this.connection.toHomey((node) => node.emit('endDeviceAnnounce'));
  }

  /** Goes back to what it reported when it left the factory, without a word to Homey. */
  forgetReporting(): void {
    for (const [name, attribute] of this.attributes) {
      this.home.timers.clear(attribute.heartbeat);
      attribute.reported = this.model.attributes[name]?.reported;
    }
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

  private sendReport({ endpoint, cluster, id, type, value, manufacturer }: LiveAttribute): void {
    const payload = Buffer.concat([uint16(id), encodeValue(type, value)]);
    this.tell(cluster, { ...FROM_SERVER, manufacturer, command: GLOBAL.report, payload }, endpoint);
  }

  private startReporting(attribute: LiveAttribute, longestSeconds: number): void {
    const { timers } = this.home;
    timers.clear(attribute.heartbeat);
    attribute.reported = true;
    if (longestSeconds > 0) attribute.heartbeat = timers.setInterval(() => this.sendReport(attribute), longestSeconds * 1000);
  }

  private receive({ endpoint, cluster, bytes }: Addressed): void {
    for (const recording of this.recordings) recording.push({ at: performance.now(), endpoint, cluster, hex: bytes.toString('hex') });
    const request = decodeFrame(bytes);
    if (!request.specific && (request.command === GLOBAL.defaultResponse || request.command === GLOBAL.readResponse)) return;

    const consequences: Array<() => void> = [];
    this.afterAnswer = consequences;
    const answer = this.carryOut(request, endpoint, cluster);
    this.afterAnswer = undefined;

    if (!answer) return;
    const reply = encodeFrame({ ...request, ...answer, ...FROM_SERVER });
    if (this.loseAnswers > 0) this.loseAnswers -= 1;
    else this.send(cluster, reply.toString('hex'), { endpoint });
    for (const send of consequences) send();
  }

  private carryOut(request: Frame, endpoint: number, cluster: number): Answer | undefined {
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
      case GLOBAL.configure:
        if (this.refuses.reporting === 'NO_ANSWER') return undefined;
        return configure(request.payload, find, this.startReporting.bind(this), this.refuses.reporting);
      default: return defaultResponse(request, 'UNSUP_GENERAL_COMMAND');
    }
  }
}
