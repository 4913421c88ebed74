'use strict';

const assert = require('node:assert/strict');

const { SECOND, assertAtRest, libraryBoard, readmeBoard, startSite, startWith } = require('./support');

const withValues = (values, deviceClass = 'sensor') => ({ instances: [{ class: deviceClass, values }] });

async function survey(boards, options) {
  const site = await startSite(options);
  boards.forEach((board) => site.cloud.add(board));
  const session = await site.logIn();
  const { notes } = await site.until(session.emit('boards'));
  return { site, session, notes };
}

describe('Particle: pairing', () => {
  it('offers one device for each instance, in both dialects', async () => {
    const shed = readmeBoard({
      instances: [{ class: 'Socket', values: { onoff: 0 } }, { class: 'teleporter', values: { measure_temperature: 5 } }],
    });
    const porch = libraryBoard();
    const { session, notes } = await survey([shed, porch]);
    assert.deepEqual(notes, []);
    assert.deepEqual((await session.listDevices()).map((offer) => [offer.name, offer.data, offer.class, offer.capabilities]), [
      ['Shed 0', { board: shed.id, instance: '0' }, 'socket', ['onoff']],
      ['Shed 1', { board: shed.id, instance: '1' }, 'other', ['measure_temperature']],
      ['Porch', { board: porch.id, instance: '1' }, 'light', ['onoff', 'dim']],
    ]);
    assert.deepEqual(shed.calls.map(({ name, argument }) => [name, argument]), [['HomeyConf', '{"PairingTest":7}']]);
  });

  it('offers a board that has nothing but HomeyAPI and HomeyConf', async () => {
    const variables = { HomeyClass: undefined, HomeyCaps: undefined, HomeyConfs: undefined, HomeyActs: undefined };
    const { device } = await startWith(readmeBoard({ variables }));
    assert.deepEqual([device.class, device.capabilities, device.warning], ['other', [], null]);
  });

  it('says why an account with only unclaimed product boards has none to offer', async () => {
    const { site, session, notes } = await survey([]);
    assert.match(notes[0].text, /belong to a product and that nobody has claimed/);
    await assert.rejects(site.until(session.listDevices()), /Claim the board/);
  });

  it('takes the class sunscreen of the firmware library for a sunshade, also on a device that was added as other', async () => {
    const { site, home, device } = await startWith(libraryBoard({ nodes: [{ class: 'sunscreen', slots: {} }] }));
    assert.equal(device.class, 'sunshade');
    device.class = 'other';
    await home.restart();
    await site.tick(30 * SECOND);
    assert.equal(device.class, 'sunshade');
  });

  it('tells why each other board is not offered', async () => {
    const cases = [
      [Object.assign(readmeBoard(), { online: false }), /offline/],
      [Object.assign(readmeBoard(), { safeMode: true }), /safe mode/],
      [readmeBoard({ variables: { HomeyAPI: undefined } }), /does not expose HomeyAPI/],
      [readmeBoard({ variables: { HomeyAPI: false } }), /HomeyAPI is false/],
      [readmeBoard({ variables: { HomeyClass: '{"0":7}' } }), /HomeyClass cannot be read: \{"0":7\}/],
      [readmeBoard({ variables: { HomeyCaps: '{"0":["ono' } }), /HomeyCaps ends too early/],
      [readmeBoard({ variables: { HomeyCaps: JSON.stringify(Array(200).fill('onoff')) } }), /HomeyCaps ends too early/],
      [readmeBoard({ functions: { HomeyConf: undefined } }), /does not expose HomeyConf/],
      [readmeBoard({ functions: { HomeyConf: () => 1 } }), /PairingTest value 7, but returned 1/],
      [readmeBoard({ functions: { HomeyConf: () => new Promise(() => {}) } }), /No answer came.*8 seconds/],
      [libraryBoard({ nodes: [] }), /HomeyClass and HomeyCaps are empty/],
    ];
    const { site, session, notes } = await survey([...cases.map(([board]) => board), libraryBoard({ name: 'Good' })]);
    assert.equal(notes.length, cases.length);
    cases.forEach(([, reason], index) => assert.match(notes[index].text, reason));
    assert.deepEqual((await session.listDevices()).map(({ name }) => name), ['Good']);
    await assertAtRest(site);
  });

  it('gives the reasons in place of an empty list, in the language of the user', async () => {
    const { session } = await survey([Object.assign(readmeBoard(), { online: false })], { language: 'nl' });
    await assert.rejects(session.listDevices(), /Shed: Kan niet worden toegevoegd. Het bord is offline/);
  });

  it('looks again after a new login', async () => {
    const { site, session } = await survey([readmeBoard()]);
    site.cloud.boards.clear();
    await site.until(session.emit('token', site.cloud.logins.createToken()));
    await assert.rejects(site.until(session.listDevices()), /no boards of its own/);
  });

  it('does not offer a device twice', async () => {
    const { site, home } = await startWith(readmeBoard());
    const session = await home.pair('particle');
    assert.deepEqual(await site.until(session.emit('boards')), { offered: 0, notes: [] });
  });

  it('leaves out an unknown capability and an unreadable list, with a warning', async () => {
    const options = { ...withValues({ measure_humidity: 40, measure_mood: 3 }), variables: { HomeyActs: '{"0":{' } };
    const { notes } = await survey([readmeBoard(options)]);
    assert.match(notes.map(({ text }) => text).join(), /measure_mood.*HomeyActs/);
    const { device } = await startWith(readmeBoard(options));
    assert.deepEqual(device.values, { measure_humidity: 40 });
    assert.match(device.warning, /measure_mood.*HomeyActs/);
  });

  it('takes sub-capabilities, and keeps to the spelling of the board', async () => {
    const { site, device, calls } = await startWith(readmeBoard(withValues({ OnOff: 0, 'measure_temperature.top_shelf': 4 })));
    assert.deepEqual(device.values, { onoff: false, 'measure_temperature.top_shelf': 4 });
    assert.deepEqual(device.capabilitiesOptions['measure_temperature.top_shelf'], { title: { en: 'top shelf' } });
    await site.until(device.set('onoff', true));
    assert.deepEqual(calls(), ['HomeySet {"i":"0","c":"OnOff","v":1}']);
  });

  it('gives a device one battery capability, and a type of battery', async () => {
    const { devices } = await startWith(readmeBoard({
      instances: [{ alarm_battery: 0, measure_battery: 80 }, { alarm_battery: 1 }].map((values) => ({ class: 'sensor', values })),
    }));
    assert.deepEqual(devices.map(({ values }) => values), [{ measure_battery: 80 }, { alarm_battery: true }]);
    for (const { energy } of devices) assert.deepEqual(energy.batteries, ['OTHER']);
  });

  it('gives a covering a position, or else up, down and stop', async () => {
    const { devices } = await startWith(readmeBoard({
      instances: [
        { class: 'curtains', values: { windowcoverings_state: 'idle', windowcoverings_set: 1 } },
        { class: 'window_coverings', values: { windowcoverings_state: 'stop' } },
      ],
    }));
    assert.deepEqual(devices.map((device) => [device.class, device.values]), [
      ['curtain', { windowcoverings_set: 1 }],
      ['windowcoverings', { windowcoverings_state: 'idle' }],
    ]);
  });

  describe('a reflashed board', () => {
    it('gains capabilities that work, and keeps the old ones', async () => {
      const { site, board, device } = await startWith(readmeBoard());
      board.flash(withValues({ onoff: 0, dim: 0.2, measure_battery: 50 }, 'light'));
      await site.tick(30 * SECOND);
      assert.deepEqual(device.values, { onoff: false, measure_power: 0, dim: 0.2, measure_battery: 50 });
      assert.deepEqual([device.class, device.energy.batteries], ['socket', ['OTHER']]);
      await site.until(device.set('dim', 0.7));
      assert.deepEqual(board.values(), { onoff: 1, dim: 0.7, measure_battery: 50 });
    });

    it('is noticed after a restart, if the app was away', async () => {
      const { site, home, board, device } = await startWith(readmeBoard());
      home.powerOff();
      board.flash(withValues({ alarm_motion: 1 }));
      await home.powerOn();
      await site.tick(30 * SECOND);
      assert.equal(device.get('alarm_motion'), true);
    });

    for (const [old, rival] of [
      ['windowcoverings_state', 'windowcoverings_set'], ['measure_battery', 'alarm_battery'], ['windowcoverings_set.left', 'windowcoverings_state.left'],
    ]) {
      it(`never gains ${rival} beside ${old}, and says what to do`, async () => {
        const { site, board, device } = await startWith(readmeBoard(withValues({ [old]: 1 })));
        board.flash(withValues({ [old]: 1, [rival]: 1 }));
        await site.tick(30 * SECOND);
        assert.deepEqual([device.capabilities, device.warning], [[old], null]);
        board.flash(withValues({ [rival]: 1 }));
        await site.tick(30 * SECOND);
        assert.deepEqual(device.capabilities, [old]);
        assert.match(device.warning, new RegExp(`has ${rival} in place of ${old}.*add it again`));
      });
    }

    it('has its new values read, also in the middle of a poll', async () => {
      const values = Object.fromEntries(Array.from({ length: 12 }, (_, index) => [`measure_power.p${index}`, 0]));
      const { site, board, device } = await startWith(readmeBoard(withValues(values)));
      await device.setSettings({ poll_minutes: 5 });
      await site.tick(300 * SECOND);
      board.flash(withValues({ ...values, alarm_motion: 1 }));
      await site.tick(60 * SECOND);
      assert.equal(device.get('alarm_motion'), true);
    });

    it('is read again when it registers its variables late', async () => {
      const { site, board, device } = await startWith(readmeBoard());
      board.flash({ ...withValues({ alarm_motion: 1 }), variables: { HomeyAPI: undefined } });
      await site.tick(10 * SECOND);
      assert.match(device.warning, /does not expose HomeyAPI/);
      board.options.variables = {};
      await site.tick(60 * SECOND);
      assert.deepEqual([device.warning, device.get('alarm_motion')], [null, true]);
    });

    it('warns while its firmware cannot be read, and goes on working', async () => {
      const { site, board, device } = await startWith(readmeBoard());
      board.flash({ variables: { HomeyCaps: '{"0":' } });
      await site.tick(30 * SECOND);
      assert.match(device.warning, /HomeyCaps/);
      await site.until(device.set('onoff', true));
      board.flash({ variables: {} });
      await site.tick(30 * SECOND);
      assert.equal(device.warning, null);
    });

    it('warns on a device whose instance is gone', async () => {
      const node = { class: 'socket', slots: { onoff: { type: 'bool', value: false } } };
      const { site, board, devices } = await startWith(libraryBoard({ nodes: [node, node] }));
      board.flash({ nodes: [node] });
      await site.tick(30 * SECOND);
      assert.match(devices[1].warning, /no longer has instance 2/);
      await assert.rejects(site.until(devices[1].set('onoff', true)), /no longer has instance 2/);
    });
  });
});
