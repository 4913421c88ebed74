'use strict';

const assert = require('node:assert/strict');

const { boardFailure } = require('../../.sandboxbuild/particle');
const { MINUTE, SECOND, assertAtRest, assertOnlyListening, collectEvents, readmeBoard, startWith } = require('./support');

/** Five variables, and a call and a report for each of two values. */
const READ_COST = 5 + 2 * 2;

const streamRequests = (cloud) => cloud.requests.filter(({ line }) => line.endsWith('/events'));

describe('Particle: faults', () => {
  it('stops after one try on a 401 in mid-stream, and asks for Repair', async () => {
    const { site, cloud, device } = await startWith(readmeBoard());
    cloud.revokeTokens();
    await site.tick(10 * MINUTE);
    assert.equal(streamRequests(cloud).length, 2);
    assert.match(device.unavailableMessage, /expired or was revoked.*Repair/);
    await assertAtRest(site);
  });

  it('does the same on a 401 for a call', async () => {
    const { site, cloud, device } = await startWith(readmeBoard());
    cloud.logins.tokens.clear();
    await assert.rejects(site.until(device.set('onoff', true)), /expired/);
    assert.equal(device.available, false);
    await assertAtRest(site);
  });

  it('explains a 429 on a call, and works again after it', async () => {
    const { site, cloud, device } = await startWith(readmeBoard());
    cloud.fail(/HomeySet/, { status: 429, body: 'Slow down' }, 1);
    await assert.rejects(site.until(device.set('onoff', true)), /too many requests/);
    await site.until(device.set('onoff', true));
    await assertOnlyListening(site);
  });

  for (const status of [429, 529]) {
    it(`waits minutes after a ${status} on the stream, and meanwhile warns and takes commands`, async () => {
      const { site, cloud, device } = await startWith(readmeBoard());
      const mend = cloud.fail(/events/, { status, body: { ok: false } });
      cloud.streams.end();
      await site.tick(5 * MINUTE);
      assert.equal(streamRequests(cloud).length, 1 + 3);
      assert.match(device.warning, /out of date.*too many requests/);
      await site.until(device.set('onoff', true));
      mend();
      await site.tick(2 * MINUTE);
      assert.equal(device.warning, null);
      await assertOnlyListening(site);
    });
  }

  it('ends a call that hangs, and goes on with the next', async () => {
    const { site, cloud, board, device } = await startWith(readmeBoard());
    cloud.fail(/HomeySet/, 'hang', 1);
    await assert.rejects(site.until(device.set('onoff', true)), /No answer came from Particle within 8 seconds/);
    assert.equal(device.get('onoff'), false);
    await site.until(device.set('onoff', true));
    assert.equal(board.values().onoff, 1);
    await assertOnlyListening(site);
  });

  it('shows the outcome of a command that the board carries out after its time limit', async () => {
    const board = readmeBoard({
      functions: {
        async HomeySet() {
          await board.uplink.sleep(12);
          board.values().onoff = 1;
          return 1;
        },
      },
    });
    const { site, device } = await startWith(board);
    await assert.rejects(site.until(device.set('onoff', true)), /No answer came/);
    await assertOnlyListening(site);
    assert.equal(device.get('onoff'), true);
  });

  it('replaces a silent stream, and catches up on what it missed', async () => {
    const { site, home, cloud, board, device } = await startWith(readmeBoard());
    const events = await collectEvents(home, device);
    cloud.streams.mute();
    board.report('measure_power', 7);
    await site.tick(2 * MINUTE);
    assert.deepEqual([events(), device.available], [['measure_power 7'], true]);
    await assertOnlyListening(site);
  });

  it('keeps a stream whose keep-alive comes once a minute', async () => {
    const { site, home, cloud } = await startWith(readmeBoard());
    cloud.streams.keepAliveSeconds = 60;
    await home.restart();
    await site.tick(10 * MINUTE);
    assert.equal(streamRequests(cloud).length, 2);
  });

  it('gives up on a stream that never opens, and tries again', async () => {
    const { site, cloud } = await startWith(readmeBoard());
    cloud.fail(/events/, 'hang', 2);
    cloud.streams.end();
    await site.tick(MINUTE);
    await assertOnlyListening(site);
  });

  it('backs off from a stream that keeps dropping, and spends little on catching up', async () => {
    const { site, cloud } = await startWith(readmeBoard());
    const before = cloud.dataOperations;
    for (let second = 0; second < 30 * 60; second++) {
      cloud.streams.end();
      await site.tick(SECOND);
    }
    assert.ok(cloud.streams.peakOpens <= 10, `${cloud.streams.peakOpens} opens in five minutes`);
    assert.ok(cloud.dataOperations - before <= 6 * READ_COST);
  });

  it('warns between the openings of a stream that keeps dropping, and takes commands', async () => {
    const { site, cloud, device } = await startWith(readmeBoard());
    for (let second = 0; second < 20; second++) {
      cloud.streams.end();
      await site.tick(SECOND);
    }
    assert.match(device.warning, /out of date.*keeps dropping/);
    await site.until(device.set('onoff', true));
    await site.tick(3 * MINUTE);
    assert.equal(device.warning, null);
  });

  it('catches up after each of several outages in an hour', async () => {
    const { site, cloud, board, device } = await startWith(readmeBoard());
    cloud.streams.keepAliveSeconds = 60;
    for (const [watts, calmMinutes] of [10, 10, 10, 10, 90, 90, 10, 10, 10].entries()) {
      cloud.goDown();
      board.report('measure_power', watts + 1);
      await site.tick(10 * SECOND);
      cloud.comeUp();
      await site.tick(30 * SECOND);
      assert.equal(device.get('measure_power'), watts + 1);
      await site.tick(calmMinutes * MINUTE);
    }
  });

  it('warns while the cloud refuses to tell about the board, and reads it once it does', async () => {
    const { site, home, cloud, board, device } = await startWith(readmeBoard());
    for (const refused of [new RegExp(`${board.id}$`), /HomeyCaps/]) {
      const mend = cloud.fail(refused, { status: 400, body: { error: 'unauthorized' } });
      const watts = ++board.values().measure_power;
      await home.restart();
      await site.tick(SECOND);
      assert.match(device.warning, /token is not allowed/);
      mend();
      await site.tick(MINUTE);
      assert.deepEqual([device.warning, device.get('measure_power')], [null, watts]);
    }
  });

  it('comes back from a restart while the cloud is down', async () => {
    const { site, home, cloud, board, device } = await startWith(readmeBoard());
    cloud.goDown();
    await home.restart();
    assert.equal((await home.autocomplete('particle_act', 'action', '', { device })).length, 2);
    await site.tick(60 * MINUTE);
    assert.match(device.unavailableMessage, /cannot be reached/);
    assert.ok(cloud.streams.peakOpens <= 10);
    assert.equal(home.errors.length, 1);

    board.report('measure_power', 3);
    cloud.comeUp();
    await site.tick(2 * MINUTE);
    await assertOnlyListening(site);
    assert.deepEqual([device.available, device.get('measure_power')], [true, 3]);
  });

  it('reads the board later when that fails at the start', async () => {
    const { site, home, cloud, board, device } = await startWith(readmeBoard());
    board.values().measure_power = 3;
    cloud.fail(/HomeyCaps/, 'hang', 2);
    await home.restart();
    await site.tick(3 * MINUTE);
    assert.equal(device.get('measure_power'), 3);
    await assertOnlyListening(site);
  });

  it('says when a board has left the account', async () => {
    const { site, cloud, board, device } = await startWith(readmeBoard());
    cloud.boards.delete(board.id);
    await assert.rejects(site.until(device.set('onoff', true)), /not in this Particle account/);
    assert.match(device.unavailableMessage, /not in this Particle account/);
    cloud.add(board);
    await site.tick(MINUTE);
    assert.equal(device.available, true);
  });

  describe('an offline board', () => {
    it('shows as offline, and as online again', async () => {
      const { site, board, device } = await startWith(readmeBoard());
      board.setOnline(false);
      await site.tick();
      assert.match(device.unavailableMessage, /offline/);
      board.values().measure_power = 4;
      board.setOnline(true);
      await site.tick();
      assert.equal(device.available, true);
      await assertOnlyListening(site);
      assert.equal(device.get('measure_power'), 4);
    });

    it('is seen to be offline at the start, and online when it reports', async () => {
      const { site, home, board, device } = await startWith(readmeBoard());
      board.setOnline(false, { silently: true });
      await home.restart();
      await site.tick(SECOND);
      assert.equal(device.available, false);
      board.setOnline(true, { silently: true });
      board.report('measure_power', 2);
      await site.tick();
      assert.deepEqual([device.available, device.get('measure_power')], [true, 2]);
    });

    it('is read ever less often when it keeps waking, down to once an hour', async () => {
      const { site, cloud, board } = await startWith(readmeBoard());
      async function readsInAnHour() {
        const before = cloud.dataOperations;
        for (let minute = 0; minute < 60; minute++) {
          board.setOnline(false);
          await site.tick(40 * SECOND);
          board.setOnline(true);
          await site.tick(20 * SECOND);
        }
        return (cloud.dataOperations - before) / READ_COST;
      }
      assert.deepEqual([await readsInAnHour(), await readsInAnHour(), await readsInAnHour()], [6, 1, 1]);
    });

    for (const codes of ['documented', 'reported']) {
      it(`is told from a slow one and a missing function, under the ${codes} status codes`, async () => {
        const { site, cloud, board, device } = await startWith(readmeBoard());
        cloud.statusCodes = codes;
        cloud.fail(/HomeySet/, boardFailure(codes, 'slow'), 1);
        await assert.rejects(site.until(device.set('onoff', true)), /did not answer HomeySet in time/);
        board.options.functions = { HomeySet: undefined };
        await assert.rejects(site.until(device.set('onoff', true)), /does not expose HomeySet/);
        assert.equal(device.available, true);

        board.setOnline(false, { silently: true });
        await assert.rejects(site.until(device.set('onoff', true)), /The board is offline/);
        assert.match(device.unavailableMessage, /offline/);
        board.setOnline(true, { silently: true });
        await site.tick(MINUTE);
        assert.equal(device.available, true);
        await assertOnlyListening(site);
      });
    }
  });
});
