import type { PairedDevice } from '../devices/paired-device';
import type { Pairing } from '../devices/pairing';
import type { Home } from '../home';
import type { SimulatedBoard } from './board';
import { FakeCloud } from './fake-cloud';

export { boardFailure } from './devices-api';
export { LibraryBoard } from './library-board';
export { ReadmeBoard } from './readme-board';
export { frame } from './streams';

/** The part of sinon's fake clock that is needed here. */
export interface FakeClock {
  next(): unknown;
  countTimers(): number;
}

/** A home with a fake Particle cloud, and what a user does with the two. */
export class ParticleSite {
  constructor(readonly home: Home, readonly cloud: FakeCloud, private readonly clock?: FakeClock) {}

  /** Gives the promise's outcome. A fake clock moves from timer to timer, each time after the traffic has settled. */
  async until<T>(promise: Promise<T>): Promise<T> {
    const progress = { isDone: !this.clock };
    const done = (): void => {
      progress.isDone = true;
    };
    promise.then(done, done);
    await this.cloud.settled();
    while (!progress.isDone) {
      if (!this.clock?.countTimers()) throw new Error('The promise is still pending, and no timer is running');
      this.clock.next();
      await this.cloud.settled();
    }
    return promise;
  }

  /** Lets milliseconds pass. `home.tick` would let the app's time limits pass before the cloud could answer. */
  tick(ms = 0): Promise<void> {
    return this.until(this.home.timers.sleep(ms / 1000));
  }

  /** Opens pairing, or repair for a device, and goes through the login with the right password. */
  async logIn(device?: PairedDevice): Promise<Pairing> {
    const session = await (device ? this.home.repair(device) : this.home.pair('particle'));
    await session.showView('login_credentials');
    await this.until(session.login(this.cloud.logins.username, this.cloud.logins.password));
    return session;
  }

  /** Claims the board, logs in if need be, and adds a device for each of its instances. */
  async pair(board: SimulatedBoard): Promise<PairedDevice[]> {
    this.cloud.add(board);
    let session = await this.home.pair('particle');
    const { state } = await session.emit('account') as { state: string };
    if (state !== 'logged_in') {
      await session.close();
      session = await this.logIn();
    }
    const offers = await this.until(session.listDevices());
    return this.until(session.addDevices(offers.filter(({ data }) => data?.board === board.id)));
  }
}

/** Gives a home a fake cloud. Pass the clock if it is a fake one. */
export async function startParticle(home: Home, clock?: FakeClock): Promise<ParticleSite> {
  return new ParticleSite(home, await FakeCloud.start(home), clock);
}
