import type { House } from '../house';
import { HomeyNode, ZigbeeManifest } from './homey-node';
import type { Model } from './model';
import type { Radio } from './radio';

const AWAKE_MS = 2000;
/** How long a sleeper's parent keeps a frame for it, by the Zigbee specification. */
const HELD_MS = 7680;

/** What a node needs of its home. `process` is another after each start of the app. */
export interface NodeHome extends Pick<House, 'timers'> {
  readonly process: { readonly alive: boolean };
}

export interface Addressed {
  endpoint: number;
  cluster: number;
  bytes: Buffer;
}

/** The way between Homey and one node, on which frames take time, wait for a sleeper, or get lost. */
export class Connection {
  powered = true;
  /** How many of Homey's next frames get lost. */
  loseFrames = 0;
  /** How long Homey takes to give up on a lost frame. */
  givesUpAfterMs = 1000;
  private awakeUntil = 0;
  private spokeAt = performance.now();
  private readonly held = new Set<() => void>();
  private current?: { process: NodeHome['process']; node: HomeyNode };

  constructor(
    private readonly home: NodeHome,
    private readonly parts: { model: Model; manifest: ZigbeeManifest; radio: Radio; receive(frame: Addressed): void },
  ) {}

  /** One for each start of the app, shared by sub-devices. That of an app that was stopped gets no answers. */
  homeyNode(): HomeyNode {
    const { process } = this.home;
    if (this.current?.process !== process) {
      const sendFrame: HomeyNode['sendFrame'] = (endpoint, cluster, bytes) => new Promise((resolve, reject) => {
        if (!process.alive) return;
        this.toNode({ endpoint, cluster, bytes: Buffer.from(bytes) }, (error) => {
          if (!process.alive) return;
          if (error) reject(error);
          else resolve();
        });
      });
      this.current = { process, node: new HomeyNode(this.parts.model, this.parts.manifest, sendFrame) };
    }
    return this.current.node;
  }

  get inNetwork(): boolean {
    return this.powered && performance.now() - this.spokeAt < (this.parts.model.leavesAfterMs ?? Infinity);
  }

  join(): void {
    this.powered = true;
    this.spokeAt = performance.now();
  }

  sleep(): void {
    this.awakeUntil = 0;
  }

  wake(ms = AWAKE_MS): void {
    this.awakeUntil = Math.max(this.awakeUntil, performance.now() + ms);
    for (const deliver of this.held) deliver();
  }

  toHomey(arrive: (node: HomeyNode) => unknown): void {
    if (!this.inNetwork) return;
    this.spokeAt = performance.now();
    this.parts.radio.transmit(() => this.current?.process.alive && arrive(this.current.node));
    this.wake();
  }

  private toNode(frame: Addressed, done: (error?: Error) => void): void {
    const { timers } = this.home;
    const fail = (): void => done(new Error('No acknowledgement from the node'));
    const transmit = (): void => {
      const lost = this.loseFrames > 0;
      if (lost) this.loseFrames -= 1;
      const arrives = !lost && this.inNetwork && this.parts.radio.transmit(() => {
        done();
        this.parts.receive(frame);
      });
      if (!arrives) timers.setTimeout(fail, this.givesUpAfterMs);
    };
    if (this.parts.model.power !== 'sleeper' || performance.now() < this.awakeUntil) {
      transmit();
      return;
    }

    const deliver = (): void => {
      this.held.delete(deliver);
      timers.clear(expiry);
      transmit();
    };
    const expiry = timers.setTimeout(() => {
      this.held.delete(deliver);
      fail();
    }, HELD_MS);
    this.held.add(deliver);
  }
}
