'use strict';

const Homey = require('homey');

module.exports = class extends Homey.Device {

  async onInit() {
    this.log('device');
  }

  async onSettings({ newSettings }) {
    if (newSettings.level === 7) throw new Error('Not seven');
  }

  onAdded() {
    this.log('added');
  }

  onRenamed(name) {
    this.log('renamed', name);
  }

  onDeleted() {
    this.log('deleted');
  }

};
