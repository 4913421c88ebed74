'use strict';

const assert = require('node:assert/strict');
const { execFile } = require('node:child_process');
const path = require('node:path');

describe('the test support', () => {
  it('fails the test that leaves an unhandled rejection, and runs the rest', async () => {
    const args = [require.resolve('mocha/bin/mocha.js'), '--reporter', 'json', path.join(__dirname, 'leaves-a-rejection.js')];
    const report = JSON.parse(await new Promise((resolve) => execFile(process.execPath, args, (error, out) => resolve(out))));
    assert.deepEqual(report.failures.map(({ err }) => err.message.split('\n')[0]), ['Unhandled rejection: Error: Forgotten']);
    assert.match(JSON.stringify(report.failures[0]), /leaves a rejection/);
    assert.ok(report.passes.some(({ title }) => title === 'comes after it'));
  });
});
