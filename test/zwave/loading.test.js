'use strict';

const assert = require('node:assert/strict');
const { execFileSync } = require('node:child_process');

const SANDBOX = require.resolve('../../.sandboxbuild');

/** The files of Z-Wave and Particle that a new process has compiled, at the start and after each step. */
async function listInNewProcess(sandbox) {
  /* eslint-disable global-require, import/no-dynamic-require */
  const session = new (require('node:inspector').Session)();
  const urls = [];
  session.connect();
  session.on('Debugger.scriptParsed', ({ params }) => urls.push(params.url));
  session.post('Debugger.enable');
  const news = () => urls.splice(0)
    .flatMap((url) => url.match(/(?<=(?:\.homeybuild|node_modules)\/).*(zwave|particle).*/)?.[0] ?? []);

  const home = await require(sandbox).Home.start();
  await home.api('GET', '/particle');
  const atStart = news();
  await require(sandbox.replace('index.js', 'zwave')).pairZwave(home, 'plug');
  const withPlug = news();
  await home.stop();
  process.stdout.write(JSON.stringify({ atStart, withPlug }));
  /* eslint-enable */
}

describe('the code of Z-Wave and Particle', () => {
  it('is loaded only when a device needs it, and not by the settings page', () => {
    const script = `(${listInNewProcess})(${JSON.stringify(SANDBOX)})`;
    const { atStart, withPlug } = JSON.parse(execFileSync(process.execPath, ['--no-warnings', '-e', script], { encoding: 'utf8' }));
    assert.deepEqual(atStart.filter((file) => !file.endsWith('/driver.js')).sort(), [
      'lib/drivers/particle/cloud/account-key.js', 'lib/drivers/particle/routes.js', 'lib/drivers/zwave/zwave-driver.js',
    ]);
    assert.ok(withPlug.some((file) => file.includes('homey-zwavedriver')));
    assert.deepEqual(withPlug.filter((file) => /particle|^drivers\/zwave_(?!plug)/.test(file)), []);
  });
});
