'use strict';

/* eslint-disable mocha/no-setup-in-describe -- tests are made from tables */

const assert = require('node:assert/strict');
const http = require('node:http');
const { json } = require('node:stream/consumers');

const { startFixture } = require('./fixture');

describe("Homey's Web API in the sandbox", () => {
  let home;
  let lamp;
  let url;
  let token;
  let agent;

  async function logIn() {
    [url, token] = [await home.homey.api.getLocalUrl(), await home.homey.api.getOwnerApiToken()];
    agent = new http.Agent({ keepAlive: true });
  }

  beforeEach(async () => {
    home = await startFixture();
    home.webApi.rateLimit = undefined;
    lamp = home.addVirtualDevice({ name: 'Lamp', capabilities: { onoff: false, dim: 1, measure_power: 0 } });
    await logIn();
  });

  function request(method, path, body) {
    const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' };
    return new Promise((resolve, reject) => {
      http.request(`${url}/api/manager${path}`, { method, headers, agent }, async (response) => {
        resolve({ status: response.statusCode, body: await json(response), at: performance.now() });
      }).on('error', reject).end(JSON.stringify(body));
    });
  }

  const write = (value, capability = 'onoff') => request('PUT', `/devices/device/${lamp.id}/capability/${capability}`, { value });
  const read = async () => (await request('GET', `/devices/device/${lamp.id}`)).body;

  /** The status or the error code of a request after a minute, or `silence`. */
  async function outcomeOf(pending) {
    let outcome = 'silence';
    pending.then(({ status }) => status, ({ code }) => code).then((result) => {
      outcome = result;
    });
    await home.tick(60_000);
    return outcome;
  }

  it('takes no fake time on the socket, and exactly the time that it holds a request', async () => {
    lamp.latency = 0.25;
    home.webApi.latency = 0.05;
    const times = [];
    home.homey.setInterval(() => {}, 1);
    home.homey.setTimeout(async () => {
      for (let i = 0; i < 5; i++) times.push((await write(i % 2 === 0)).at);
    }, 100);
    await home.tick(1600);
    assert.deepEqual(times, [400, 700, 1000, 1300, 1600]);
    assert.equal((await home.until(write(false))).at, 1900);
  });

  it('sends a home of 500 devices, of about 4 KB each, in no fake time', async () => {
    for (let i = 1; i < 500; i++) home.addVirtualDevice({ name: `Lamp ${i}`, capabilities: { onoff: false, dim: 1 } });
    home.homey.setInterval(() => {}, 1);
    const { body, at } = await home.until(request('GET', '/devices/device'));
    assert.deepEqual([Object.keys(body).length, Math.round(JSON.stringify(body).length / 500_000), at], [500, 4, 0]);
  });

  it('refuses what a capability cannot take', async () => {
    const refused = [await write('true'), await write(2, 'dim'), await write(1, 'measure_power'), await write(1, 'volume_set')];
    assert.deepEqual([refused.map(({ status }) => status), lamp.commands], [[400, 400, 400, 404], []]);
  });

  [
    ['fail', 500, false, false], ['no-answer', 'silence', false, false], ['lost-answer', 'silence', true, true],
    ['ignore', 200, false, false], ['pretend', 200, true, false],
  ].forEach(([fault, outcome, shown, actual]) => {
    it(`plays the device fault ${fault}`, async () => {
      lamp.fault = fault;
      assert.deepEqual([await outcomeOf(write(true)), lamp.get('onoff'), lamp.actual.onoff], [outcome, shown, actual]);
    });
  });

  [
    [503, 503, false], ['no-answer', 'silence', false], ['lost-answer', 'silence', true],
    ['reset', 'ECONNRESET', false], ['late-reset', 'ECONNRESET', true],
  ].forEach(([fault, outcome, isOn]) => {
    it(`plays its own fault ${fault}`, async () => {
      home.webApi.fault = ({ method }) => (method === 'PUT' ? fault : undefined);
      assert.deepEqual([await outcomeOf(write(true)), (await read()).capabilitiesObj.onoff.value], [outcome, isOn]);
    });
  });

  it("passes on a driver's words, and why a device is unavailable", async () => {
    lamp.fault = new Error('Bridge unreachable');
    assert.equal((await write(true)).body.error, 'Bridge unreachable');
    Object.assign(lamp, { available: false, unavailableMessage: 'No power' });
    assert.match((await write(true)).body.error, /unavailable: No power/);
  });

  it('ends a token after two weeks without use, or when told to', async () => {
    await home.tick(14 * 86_400_000);
    assert.equal((await write(true)).status, 401);
    await logIn();
    assert.equal((await write(true)).status, 200);
    home.webApi.expireTokens();
    assert.equal((await write(true)).status, 401);
  });

  it('refuses the fourth of four quick requests, and none that are 150 ms apart', async () => {
    home = await startFixture();
    await logIn();
    for (const gap of [0, 0, 0, 0, 1000, 150, 150, 150, 150]) {
      await home.tick(gap);
      await request('GET', '/zones/zone');
    }
    assert.deepEqual(home.webApi.requests.map(({ status }) => status), [200, 200, 200, 429, 200, 200, 200, 200, 200]);
  });

  it('can be down, come back, and be refused', async () => {
    await read();
    home.webApi.down = true;
    await home.tick();
    assert.equal(await outcomeOf(write(true)), 'ECONNREFUSED');
    home.webApi.down = false;
    assert.equal(await outcomeOf(write(true)), 200);
    home.webApi.refused = true;
    await assert.rejects(home.homey.api.getOwnerApiToken(), /Missing Permission/);
  });

  it('needs the permission', async () => {
    home.manifest.permissions = [];
    await assert.rejects(home.homey.api.getLocalUrl(), /Missing Permission: homey:manager:api/);
  });

  it('carries out a write of an app that has stopped since, and tells that app nothing', async () => {
    lamp.latency = 1;
    const held = write(true);
    await home.tick(500);
    const leaving = write(0, 'dim');
    await home.restart();
    assert.deepEqual([await outcomeOf(held), await outcomeOf(leaving)], ['silence', 'silence']);
    assert.deepEqual([lamp.get('onoff'), lamp.get('dim'), home.webApi.connections], [true, 1, 0]);
  });

  it('has devices that are off and not ready after a power cut', async () => {
    await write(true);
    home.powerCut({ readyAfter: 5 });
    await home.tick(60_000);
    await home.powerOn();
    await logIn();
    const { ready, capabilitiesObj } = await read();
    assert.deepEqual([ready, capabilitiesObj, (await write(true)).status], [false, null, 500]);
    await home.tick(5000);
    assert.equal((await read()).capabilitiesObj.onoff.value, false);
  });
});
