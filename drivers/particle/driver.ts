/* eslint-disable global-require -- Most Homeys have no Particle board, so its code is loaded on first use. */

import Homey from 'homey';
import type * as Cards from '../../lib/drivers/particle/device/cards';
import type * as Pairing from '../../lib/drivers/particle/device/pairing';
import type * as Hubs from '../../lib/drivers/particle/hub';

const cards = (): typeof Cards => require('../../lib/drivers/particle/device/cards');
const pairing = (): typeof Pairing => require('../../lib/drivers/particle/device/pairing');
const hubs = (): typeof Hubs => require('../../lib/drivers/particle/hub');

const CARD_ARGUMENTS = { particle_get: 'capability', particle_configure: 'setting', particle_act: 'action' } as const;

class ParticleDriver extends Homey.Driver {
  private startedHub?: Hubs.Hub;

  get hub(): Hubs.Hub {
    this.startedHub ??= new (hubs().Hub)(this.homey, Homey.env, (error) => this.error(error));
    return this.startedHub;
  }

  override async onInit(): Promise<void> {
    for (const [id, argument] of Object.entries(CARD_ARGUMENTS)) {
      this.homey.flow.getActionCard(id)
        .registerRunListener((args) => cards().runCard(this.homey, argument, args))
        .registerArgumentAutocompleteListener(argument, (query, args) => cards().choicesFor(this.homey, argument, query, args));
    }
  }

  override async onUninit(): Promise<void> {
    this.startedHub?.stop();
  }

  onMapDeviceClass(): typeof Homey.Device {
    return require('./lazy-device');
  }

  override async onPair(session: Pairing.Session): Promise<void> {
    pairing().pair(this.homey, this.hub, session, ({ board, instance }) => (
      this.getDevices().some((device) => device.getData().board === board && device.getData().instance === instance)
    ));
  }

  override async onRepair(session: Pairing.Session): Promise<void> {
    pairing().repair(this.homey, this.hub, session);
  }
}

export = ParticleDriver;
