'use strict';

const path = require('node:path');

const { startHome } = require('../support/home');

/** A home with a small app whose cards have no behaviour, so that each test gives them its own. */
function startFixture(options) {
  return startHome({ appDir: path.join(__dirname, 'fixture-app'), ...options });
}

function ring(home, door = 'front', tokens = { who: 'guest', times: 1 }) {
  return home.homey.flow.getTriggerCard('rang').trigger(tokens, { door });
}

function onAction(home, id, listener) {
  home.homey.flow.getActionCard(id).registerRunListener(listener);
}

const RANG = { card: 'rang', args: { door: 'front' } };
const log = (text) => ({ card: 'homey:log', args: { text } });
const never = () => new Promise(() => {});

module.exports = { RANG, log, never, onAction, ring, startFixture };
