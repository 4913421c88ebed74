'use strict';

const Homey = require('homey');

module.exports = class extends Homey.App {

  async onInit() {
    this.log('app');
    this.homey.flow.getTriggerCard('rang').registerRunListener((args, state) => args.door === state.door);
  }

  async onUninit() {
    this.homey.settings.set('uninit', true);
  }

  /** Uses the global timer, as the driver libraries do. */
  later(callback, ms) {
    return setTimeout(callback, ms);
  }

};
