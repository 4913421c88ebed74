'use strict';

const { sleep, startHome } = require('../support/home');
const { details } = require('../support/queues');

const commandRouting = require('../../.homeycompose/drivers/settings/command_routing.json');
const { drivers } = require('../../.homeybuild/app.json');

/** A Particle board has every kind of event. */
const eventRouting = drivers.find(({ id }) => id === 'particle').settings.find(({ children }) => children?.[0].id === 'event_queue');

const LIGHT = ['onoff', 'dim', 'light_hue', 'light_saturation', 'light_temperature', 'light_mode'];
const SETTABLE = [...LIGHT, 'windowcoverings_set', 'locked', 'garagedoor_closed', 'volume_up', 'target_temperature'];
const SENSORS = ['alarm_motion', 'alarm_contact', 'measure_temperature', 'measure_power', 'meter_power'];
const DEBOUNCE_MS = 250;

/** A driver with no logic but the mixin. `grouped` capabilities share one listener, and the others each have their own. */
function testDriver(transmit) {
  return {
    manifest: { id: 'routed', class: 'other', capabilities: [...SETTABLE, ...SENSORS], settings: [eventRouting, commandRouting] },
    load(load) {
      const Homey = load('homey');
      const { withRouting } = load('./lib/drivers/routing/routed-device');
      class Device extends withRouting(Homey.Device) {
        async onInit() {
          await super.onInit();
          const { grouped } = this.getData();
          const send = (values, options) => transmit(this, values, options);
          this.registerMultipleCapabilityListener(grouped, send, DEBOUNCE_MS);
          for (const id of SETTABLE.filter((other) => !grouped.includes(other))) {
            this.registerCapabilityListener(id, (value, options) => send({ [id]: value }, { [id]: options }));
          }
        }
      }
      return { Driver: Homey.Driver, Device };
    },
  };
}

/** A home with devices whose radio a test plays. */
async function startRig(homeOptions = {}) {
  const devices = [];
  /** Every transmission, as `{ at, name, values, options }`. */
  const sent = [];
  const home = await startHome({
    ...homeOptions,
    extraDrivers: [testDriver((instance, values, options) => {
      sent.push({ at: performance.now(), name: instance.getName(), values, options });
      return devices[instance.getData().id].answer(values);
    })],
  });

  return {
    home,
    sent,
    values: () => sent.map(({ values }) => values),
    failures: await home.record('message_failed', { queue: '*' }),

    /** The device starts with `values`. Replace `answer` to make it slow, or fail. */
    async add({ name = 'Lamp', settings = {}, values = { onoff: false, dim: 0.2 }, grouped = [], ...rest } = {}) {
      const device = await home.addDevice('routed', { name, settings, ...rest, data: { id: devices.length, grouped } });
      devices.push(device);
      device.answer = async () => {};
      device.report = async (reported) => {
        for (const [capability, value] of Object.entries(reported)) await device.instance.setCapabilityValue(capability, value);
      };
      /** Sets a capability without waiting. The result gets an `outcome`: `ok`, or the text of the error. */
      device.ask = (capability, value, options) => {
        const call = { outcome: 'pending' };
        device.set(capability, value, options).then(() => 'ok', (error) => error.message).then((outcome) => {
          call.outcome = outcome;
        }, () => {});
        return call;
      };
      await device.instance.readQuietly(Object.keys(values), () => device.report(values));
      return device;
    },

    /** Lets time pass, and then all that takes no time. */
    async pass(ms = 0) {
      await home.tick(ms);
      await home.until(Promise.resolve());
    },

    configure: (queue, setting, value) => home.runAction('queue_configure', { queue, setting, value: String(value) }),
    /** Keeps a queue busy with a message of a Flow. */
    occupy: (queue, seconds) => home.runAction('message_place_timed', { queue, message: 'busy', seconds }),
    waiting: async (queue) => (await details(home, queue)).messages,

    /** Pauses the queue, so that its events stay to be read. The result gives them as `subject message`. */
    async collect(queue) {
      await home.runAction('queue_pause', { queue });
      return async () => (await details(home, queue)).messages.map(({ subject, message }) => `${subject} ${message}`);
    },
  };
}

const noAnswer = async () => {
  throw new Error('No answer.');
};

module.exports = { startRig, sleep, noAnswer, LIGHT, DEBOUNCE_MS };
