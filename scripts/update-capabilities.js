'use strict';

// Takes the types and ranges of Homey's system capabilities from Athom's validator, for the sandbox.

const fs = require('node:fs');
const { createRequire } = require('node:module');
const path = require('node:path');

const FILE = path.join(__dirname, '..', 'sandbox', 'devices', 'system-capabilities.json');

/** @typedef {Record<string, string>} Texts */
/** @typedef {Record<string, unknown> & { title?: Texts, units?: Texts, values?: { id: string, title?: Texts }[] }} Capability */

/** @param {Texts} [text] */
const texts = (text) => text && { en: text.en, nl: text.nl };

function systemCapabilities() {
  const library = createRequire(require.resolve('homey/package.json'))('homey-lib');
  /** @type {Record<string, Capability>} */
  const capabilities = library.Capability.getCapabilities();
  const lines = Object.entries(capabilities).map(([id, capability]) => {
    const { type, getable, setable, min, max, step, decimals, title, units } = capability;
    const values = capability.values?.map((value) => ({ id: value.id, title: texts(value.title) }));
    const definition = { type, getable, setable, min, max, step, decimals, title: texts(title), units: texts(units), values };
    return `  ${JSON.stringify(id)}: ${JSON.stringify(definition)}`;
  });
  return `{\n${lines.join(',\n')}\n}\n`;
}

if (require.main === module) fs.writeFileSync(FILE, systemCapabilities());

module.exports = { FILE, systemCapabilities };
