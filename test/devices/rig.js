'use strict';

const { startHome } = require('../support/home');
const { configure, details } = require('../support/queues');

const DIALECTS = [['v2', 1], ['v3', 2]];

/** A home with the zones Ground floor, Kitchen (inside it) and Attic, whose devices belong to other apps. */
async function startRig(options = {}) {
  const home = await startHome(options);
  await home.addZone({ name: 'Ground floor' });
  await home.addZone({ name: 'Kitchen', parent: 'Ground floor' });
  await home.addZone({ name: 'Attic' });
  const devices = [];
  const add = async (name, more) => {
    devices.push(await home.addVirtualDevice({ name, zone: 'Kitchen', ...more }));
    return devices.at(-1);
  };
  const commands = () => devices.flatMap((device) => device.commands.map((command) => ({ ...command, name: device.name })))
    .sort((a, b) => a.at - b.at);
  const failures = await home.record('message_failed', { queue: '*' });

  return {
    home,
    add,
    lamp: (name, more) => add(name, { class: 'light', capabilities: { onoff: true, dim: 1 }, ...more }),
    /** Through the route, where a picked argument may also be a plain name. */
    run: (card, args) => home.until(home.api('POST', `/actions/${card}`, args)),
    turn: (target, state, queue) => home.until(home.api('POST', '/actions/device_switch', { target, state, queue })),
    set: (target, capability, value, queue) => home.until(home.api('POST', '/actions/device_set', { target, capability, value, queue })),
    configure: (settings, queue = 'devices') => configure(home, queue, settings),
    pause: (queue = 'devices') => home.runAction('queue_pause', { queue }),
    resume: (queue = 'devices') => home.runAction('queue_resume', { queue }),
    commands,
    /** Lets a minute pass, and gives all that Homey was asked to set. */
    async sent() {
      await home.tick(60_000);
      return commands().map(({ name, capability, value }) => `${name} ${capability} ${value}`);
    },
    waiting: async (queue = 'devices') => (await details(home, queue)).messages.map(({ source, message }) => `${source}: ${message}`),
    failures: () => failures.map(({ tags }) => tags.reason),
    notices: () => home.notifications.map((notice) => notice.excerpt ?? notice),
  };
}

/** A fault that lasts for so many commands. */
function times(count, fault) {
  let left = count;
  return () => (left-- > 0 ? fault : undefined);
}

module.exports = { startRig, times, DIALECTS };
