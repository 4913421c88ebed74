'use strict';

const { startHome } = require('../support/home');

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;

/** A home with three valves and a pump. `switched` holds what they did, as "Lawn on", and when. */
async function startGarden(options) {
  const home = await startHome(options);
  const [lawn, beds, hedge, pump] = ['Lawn', 'Beds', 'Hedge', 'Pump'].map((name) => home.addVirtualDevice({ name, class: 'socket' }));
  const switched = [];
  const isOn = {};
  home.events.on('capability', (name, _, value) => {
    if (value !== (isOn[name] ?? false)) switched.push({ what: `${name} ${value ? 'on' : 'off'}`, at: performance.now() });
    isOn[name] = value;
  });
  const card = (id, args) => home.until(home.runAction(id, args));
  return {
    home,
    lawn,
    beds,
    hedge,
    pump,
    switched,
    card,
    steer: (id, queue = 'garden', args = {}) => card(id, { queue, ...args }),
    run: (device, amount, args = {}) => card('device_run', { device, amount, unit: 'minutes', queue: 'garden', ...args }),
    /** With the nearest minute. */
    story: () => switched.map(({ what, at }) => `${Math.round(at / MINUTE)} ${what}`),
    async outage(ms, cut = { devices: 'keep', readyAfter: 0 }) {
      home.powerCut(cut);
      await home.tick(ms);
      await home.powerOn();
    },
  };
}

const WITH_PUMP = { master: 'Pump' };
const failsTo = (value, fault = 'fail') => (command) => (command.value === value ? fault : undefined);

/** So many minutes into 20 for the lawn, with 5 for the beds to follow. */
async function watering(minutes = 8) {
  const garden = await startGarden();
  await garden.run('Lawn', 20, WITH_PUMP);
  await garden.run('Beds', 5, WITH_PUMP);
  await garden.home.tick(minutes * MINUTE);
  return garden;
}

module.exports = { HOUR, MINUTE, WITH_PUMP, failsTo, startGarden, watering };
