'use strict';

const assert = require('node:assert/strict');
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { createInterface } = require('node:readline');
const { text } = require('node:stream/consumers');

const { readOptions } = require('../../.sandboxbuild/terminal/options');

const CLI = require.resolve('../../.sandboxbuild/cli');
const START = { card: 'homey:start' };

describe('the flow-queues command', () => {
  let folder;
  const children = [];

  beforeEach(() => {
    folder = fs.mkdtempSync(path.join(os.tmpdir(), 'flow-queues-cli-'));
  });

  afterEach(() => {
    children.splice(0).forEach((child) => child.kill());
    fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  });

  function launch(flows, ...args) {
    fs.writeFileSync(path.join(folder, 'my flows.json'), JSON.stringify({ flows }));
    const child = spawn(process.execPath, [CLI, '--flows', 'my flows.json', ...args], { cwd: folder });
    children.push(child);
    return child;
  }

  async function runOnce(flows, ...args) {
    const child = launch(flows, '--once', ...args);
    const [out, error, [code]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
    return { out, error, code };
  }

  it('reads its options, and names what is wrong with them', () => {
    assert.deepEqual(readOptions(['--once', '--flows=a.json', '--port', '80']), { help: false, once: true, flows: 'a.json', port: 80 });
    assert.throws(() => readOptions(['--onse']), /no option --onse/);
    assert.throws(() => readOptions(['--flows', '--once']), /--flows needs a value/);
    assert.throws(() => readOptions(['--once=no']), /--once takes no value/);
    assert.throws(() => readOptions(['--port', '70000']), /--port needs a number up to 65535/);
    assert.throws(() => readOptions(['--flows=a', '--flows=b']), /given twice/);
    assert.throws(() => readOptions(['a.json']), /goes after --flows/);
  });

  it('runs a Flow file to its end, and says which queue is left waiting', async () => {
    const { out, code } = await runOnce([{ trigger: START, actions: [{ card: 'message_place', args: { queue: 'talk', message: 'hi' } }] }]);
    assert.match(out, /\[talk\] +placed +"hi"\n.*\[talk\] +processing "hi"\n.*The queue "talk" waits for a Flow to mark "hi"/s);
    assert.equal(code, 0);
  });

  it('prints what the Flow check finds, names an unheard message, and exits with 1', async () => {
    const { out, code } = await runOnce([
      { trigger: START, actions: [{ card: 'message_place_timed', args: { queue: 'speach', message: 'hi', seconds: 0.1 } }] },
      { trigger: { card: 'message_processing', args: { queue: 'speech' } } },
    ]);
    assert.match(out, /^Flow check: .*speach.*speech/m);
    assert.match(out, /^No Flow heard "hi" in the queue "speach"\.$/m);
    assert.equal(code, 1);
  });

  it('exits with 1 when a Flow fails', async () => {
    const { out, code } = await runOnce([{ name: 'Mine', trigger: START, actions: [{ card: 'homey:fail', args: { text: 'broken' } }] }]);
    assert.match(out, /Flow error +"Mine": broken/);
    assert.equal(code, 1);
  });

  it('refuses a malformed file, and --once for Flows that never end', async () => {
    assert.deepEqual(await runOnce([{}]), { out: '', error: 'flow-queues: my flows.json: flows[0]: "trigger" is missing\n', code: 1 });
    assert.match((await runOnce([{ trigger: { card: 'homey:every', args: { seconds: 1 } } }])).error, /repeats for ever/);
  });

  it('serves the pages and the Web API at the addresses that it prints, on a port that a second one cannot take', async () => {
    const child = launch([]);
    let printed = '';
    for await (const line of createInterface(child.stdout)) {
      printed += `${line}\n`;
      if (line.includes('Ctrl+C')) break;
    }
    const [, token, url] = /Bearer (\w+)" (\S+)/.exec(printed);
    assert.match(await (await fetch(/widget: (\S+)/.exec(printed)[1])).text(), /<html/);
    assert.deepEqual(await (await fetch(url, { headers: { authorization: `Bearer ${token}` } })).json(), []);
    assert.match((await runOnce([], '--port', new URL(url).port)).error, /Port \d+ is in use/);
  });
});
