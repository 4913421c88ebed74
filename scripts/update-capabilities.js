'use strict';

// Takes the types and ranges of Homey's system capabilities from Athom's validator, for the sandbox.

const fs = require('node:fs');
const { createRequire } = require('node:module');
const path = require('node:path');

const FILE = path.join(__dirname, '..', 'sandbox', 'devices', 'system-capabilities.json');

function systemCapabilities() {
  const { Capability } = createRequire(require.resolve('homey/package.json'))('homey-lib');
  /** @type {Record<string, Record<string, unknown> & { values?: { id: string }[] }>} */
  const capabilities = Capability.getCapabilities();
  const lines = Object.entries(capabilities).map(([id, { type, getable, setable, min, max, values }]) => {
    const definition = { type, getable, setable, min, max, values: values?.map((value) => ({ id: value.id })) };
    return `  ${JSON.stringify(id)}: ${JSON.stringify(definition)}`;
  });
  return `{\n${lines.join(',\n')}\n}\n`;
}

if (require.main === module) fs.writeFileSync(FILE, systemCapabilities());

module.exports = { FILE, systemCapabilities };
