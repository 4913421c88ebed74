'use strict';

const Homey = require('homey');

module.exports = class extends Homey.Driver {

  async onInit() {
    this.log('driver');
  }

  async onPair(session) {
    session.setHandler('login', async ({ password }) => password === 'right');
    session.setHandler('list_devices', async () => [1, 2].map((id) => ({ name: `Lamp ${id}`, data: { id }, store: { id } })));
  }

  async onRepair(session, device) {
    session.setHandler('login', async ({ username }) => {
      await device.setStoreValue('user', username);
      return true;
    });
  }

};
