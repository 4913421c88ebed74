import Homey from 'homey';
import { registerCards } from '../../lib/drivers/particle/device/cards';
import { Hub } from '../../lib/drivers/particle/hub';
import { pair, repair, Session } from '../../lib/drivers/particle/device/pairing';

class ParticleDriver extends Homey.Driver {
  hub!: Hub;

  override async onInit(): Promise<void> {
    this.hub = new Hub(this.homey, Homey.env, (error) => this.error(error));
    registerCards(this.homey);
  }

  override async onUninit(): Promise<void> {
    this.hub.stop();
  }

  override async onPair(session: Session): Promise<void> {
    pair(this.homey, this.hub, session, ({ board, instance }) => (
      this.getDevices().some((device) => device.getData().board === board && device.getData().instance === instance)
    ));
  }

  override async onRepair(session: Session): Promise<void> {
    repair(this.homey, this.hub, session);
  }
}

export = ParticleDriver;
