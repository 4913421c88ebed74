'use strict';

// Compares the manifests and the simulated nodes with the device database of Z-Wave JS.

const assert = require('node:assert/strict');
const fs = require('node:fs/promises');
const path = require('node:path');

const { ConditionalDeviceConfig } = require('@zwave-js/config'); // eslint-disable-line import/no-unresolved -- it has only `exports`

const { drivers } = require('../../.homeybuild/app.json');
const { FIRMWARES, MODELS } = require('../../.sandboxbuild/zwave');

const DEVICES = path.join(path.dirname(require.resolve('@zwave-js/config/package.json')), 'config', 'devices');

/** The file, and the firmware that the driver is written for. Looking a file up by its ids would index thousands first. */
const ENTRIES = Object.entries({
  plug: ['0x010f/fgwp-102_3.2_255.255', '3.2'],
  dimmer: ['0x0086/zw111', '2.0'],
  switch: ['0x010f/fgs-223', '3.4'],
  motion: ['0x010f/fgms-001_3.2_255.255', '3.2'],
  lock: ['0x010e/danalock_v3-btze', '0.21'],
  shutter: ['0x010f/fgr-223', '5.1'],
  button: ['0x010f/fgpb-101', '3.2'],
});

const OTHER_FIRMWARE = Object.entries({
  plugBefore32: ['0x010f/fgwp-102_0_3.1', '3.1', { 1: [1, 1], 2: undefined }],
  shutterBefore51: ['0x010f/fgr-223', '5.0', { 20: [1, 2] }],
  lockSince022: ['0x010e/danalock_v3-btze', '0.22', { 1: undefined, 6: [4, 0] }],
  motionBefore32: ['0x010f/fgms-001_0_3.1', '3.1', { 1: [1, 10], 20: [1, 15] }],
});

/** Regional products that only Fibaro's own app lists. */
const FROM_FIBARO = {
  plug: [4096, 8193, 8195, 12289, 20481, 20483, 24577, 28673, 32769, 36865, 36867, 40961, 40963, 45057],
  switch: [20480],
  motion: [20481, 20482, 24577, 28673, 36865, 45057],
  shutter: [8192],
  button: [20480],
};

const driverOf = (model) => drivers.find(({ id }) => id === `zwave_${model}`);

async function lookUp(file, firmwareVersion) {
  const entry = await ConditionalDeviceConfig.from(fs, path.join(DEVICES, `${file}.json`), true, { rootDir: DEVICES });
  const products = entry.devices.map((ids) => ({ productType: Number(ids.productType), productId: Number(ids.productId) }));
  const { manufacturerId } = entry;
  const { paramInformation } = entry.evaluate({ manufacturerId, ...products[0], firmwareVersion });
  const partsOf = (index) => [...paramInformation.values()].filter(({ parameterNumber }) => parameterNumber === Number(index));
  return { manufacturerId, products, partsOf };
}

/** A parameter that is a row of flags is listed flag by flag. */
const sum = (parts, field) => parts.reduce((total, part) => total + part[field] * (part.valueBitMask ?? 1), 0);

describe('Z-Wave drivers against Z-Wave JS', () => {
  for (const [model, source] of ENTRIES) {
    it(`list the ids of the ${model}`, async () => {
      const { zwave } = driverOf(model);
      const { manufacturerId, products } = await lookUp(...source);
      const ofOurTypes = products.filter(({ productType }) => zwave.productTypeId.includes(productType));
      const known = new Set([...ofOurTypes.map(({ productId }) => productId), ...FROM_FIBARO[model] ?? []]);
      assert.equal(zwave.manufacturerId, manufacturerId);
      assert.deepEqual(new Set(zwave.productTypeId), new Set(ofOurTypes.map(({ productType }) => productType)));
      assert.deepEqual(new Set(zwave.productId), known);
    });

    it(`have the size, range and default of each parameter of the ${model}`, async () => {
      const { partsOf } = await lookUp(...source);
      const { zwave, settings: groups } = driverOf(model);
      const settings = groups.flatMap(({ children }) => children);
      const parameters = settings.filter((setting) => setting.zwave);
      const setAtPairing = new Map(zwave.defaultConfiguration?.map(({ id, value }) => [id, value]));
      for (const { id, value, values, attr = { min: 0, max: 1 }, zwave: { index, size } } of parameters) {
        const parts = partsOf(index);
        const range = values ? [values[0].id, values.at(-1).id] : [attr.min, attr.max];
        assert.deepEqual(
          [size, ...[...range, value].map((number) => Math.round(number / (attr.step ?? 1)))],
          [parts[0].valueSize, sum(parts, 'minValue'), sum(parts, 'maxValue'), setAtPairing.get(index) ?? sum(parts, 'defaultValue')],
          id,
        );
        const boxes = settings.filter((setting) => setting.id.startsWith(`${id}_bit`));
        assert.deepEqual(boxes.map((box) => 2 ** box.id.at(-1)), parts.flatMap(({ valueBitMask }) => valueBitMask ?? []), id);
      }
      for (const { id, size, value } of zwave.defaultConfiguration ?? []) {
        assert.deepEqual([size, value <= sum(partsOf(id), 'maxValue')], [partsOf(id)[0].valueSize, true], `parameter ${id}`);
      }
    });

    it(`simulate the ${model} with its parameters`, async () => {
      const { partsOf } = await lookUp(...source);
      for (const [index, parameter] of Object.entries(MODELS[model].parameters)) {
        assert.deepEqual(parameter, [partsOf(index)[0].valueSize, sum(partsOf(index), 'defaultValue')], `parameter ${index}`);
      }
    });
  }

  for (const [name, [file, version, differences]] of OTHER_FIRMWARE) {
    it(`simulate ${name} as it differs`, async () => {
      const { partsOf } = await lookUp(file, version);
      for (const [index, expected] of Object.entries(differences)) {
        const [known] = partsOf(index);
        assert.deepEqual(known && [known.valueSize, known.defaultValue], expected);
        assert.deepEqual(FIRMWARES[name].parameters[index], expected);
      }
    });
  }
});
