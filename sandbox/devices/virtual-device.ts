import type { Home } from '../home';
import type { Values } from '../values';
import { assertFits } from './capabilities';
import { HomeDevice } from './home-device';

export interface VirtualDeviceOptions {
  name: string;
  /** Each capability with its first value. Default: `{ onoff: false }`. */
  capabilities?: Values;
  /** The seconds that it takes to carry out a command. */
  latency?: number;
}

/** A lamp, switch or sensor that belongs to some other app. */
export class VirtualDevice extends HomeDevice {
  private readonly latency: number;

  constructor(home: Home, { name, capabilities = { onoff: false }, latency = 0 }: VirtualDeviceOptions) {
    super(home, name, Object.keys(capabilities));
    this.latency = latency;
    for (const [id, value] of Object.entries(capabilities)) {
      if (value !== null) assertFits(id, this.definitionOf(id), value);
      this.state.set(id, value);
    }
  }

  /** Its sensors can be set too: that is how a Flow file plays the outside world. */
  override definitionOf(id: string): ReturnType<HomeDevice['definitionOf']> {
    return { ...super.definitionOf(id), setable: true };
  }

  protected async carryOut(): Promise<void> {
    if (this.latency > 0) await this.home.timers.sleep(this.latency);
  }
}
