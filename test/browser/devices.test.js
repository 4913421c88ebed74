'use strict';

const assert = require('node:assert/strict');

const { press, see, seeAsText, sending, useBrowser } = require('./browser');
const { MARKUP, rowOf } = require('./sample-home');

/** Resolves when Homey has switched the device this way. */
function switched(home, device, value) {
  return new Promise((resolve) => {
    const look = () => (device.get('onoff') === value ? resolve() : home.events.once('capability', look));
    look();
  });
}

describe('commands and runs in a browser', () => {
  const { startHome, openSettings, openWidget } = useBrowser();

  async function water(names) {
    const home = await startHome();
    const valves = names.map((name) => home.addVirtualDevice({ name, class: 'sprinkler', capabilities: { onoff: false } }));
    for (const device of names) await home.runAction('device_run', { device, amount: 20, unit: 'minutes', queue: 'garden' });
    await switched(home, valves[0], true);
    return { home, valves };
  }

  it('shows a run under its device with its time left, and pauses, removes and finishes runs', async () => {
    const { home, valves: [lawn, beds, border] } = await water([MARKUP, 'Beds', 'Border']);
    const page = await openSettings(home);
    await see(rowOf(page, 'garden'), /Running · (19|20)\smin.* left/);
    await rowOf(page, 'garden').click();
    await seeAsText(page, `${MARKUP}: On for 20 min`);

    await press(page, 'Pause');
    await switched(home, lawn, false);
    await sending(page, () => page.getByRole('button', { name: 'Remove: Beds' }).click());
    await press(page, 'Resume');
    await switched(home, lawn, true);
    await press(page, 'Finish and switch off');
    await switched(home, border, true);
    assert.deepEqual([lawn.get('onoff'), beds.commands], [false, []]);
  });

  it('finishes a run from the widget', async () => {
    const { home, valves: [lawn] } = await water([MARKUP]);
    const page = await openWidget(home);
    await see(page, /min.* left/);
    await seeAsText(page, MARKUP);
    await press(page, 'Finish what garden is doing');
    await see(page, 'Idle');
    assert.equal(lawn.get('onoff'), false);
  });

  it('puts a device that would not switch off above all else, and gives up on it when asked twice', async () => {
    const { home, valves: [lawn, beds] } = await water([MARKUP, 'Beds']);
    home.app.queues.place('unheard', '');
    lawn.fault = new Error('<b>No route</b>');
    await home.runAction('queue_finish', { queue: 'garden' });
    await seeAsText(await openWidget(home), `${MARKUP} may still be on`);
    const page = await openSettings(home);
    await seeAsText(page, '<b>No route</b>');
    assert.equal(await page.locator('main h2').first().innerText(), `${MARKUP} may still be on`);

    await press(page, 'Stop trying');
    assert.equal(beds.get('onoff'), false);
    await press(page, 'Yes, it is off');
    await switched(home, beds, true);
    assert.deepEqual(home.app.runs.troubles(), []);
  });

  it('calls a command that Homey took sent, and gives the driver\'s words for one that failed', async () => {
    const home = await startHome();
    const [, dead] = ['Hall', MARKUP].map((name) => home.addVirtualDevice({ name, class: 'light', capabilities: { onoff: true } }));
    dead.fault = new Error('No route to node');
    home.app.queues.configure('devices', { auto_attempts: 1 });
    home.app.queues.pause('devices');
    await home.runAction('device_switch', { target: 'Lights in Home', state: 'off' });
    const page = await openSettings(home);
    await rowOf(page, 'devices').click();
    await seeAsText(page, `${MARKUP}: Off`);
    await press(page, 'Resume');
    await press(page, 'History');
    await see(page.getByRole('listitem').filter({ hasText: 'Hall' }), 'Sent');
    await see(page.getByRole('listitem').filter({ hasText: '<img' }), /Failed · .*No route to node/);
  });
});
