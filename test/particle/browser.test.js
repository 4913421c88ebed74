'use strict';

const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');

const { startParticle } = require('../../.sandboxbuild/particle');
const { assertFitsWidth, press, see, sending, useBrowser } = require('../browser/browser');
const { libraryBoard, readmeBoard } = require('./support');

const MARKUP = '<img src=x onerror="throw 1">';

const viewSource = (file) => fs.readFileSync(path.join(__dirname, '../../.homeybuild/drivers/particle', file), 'utf8');

/** What Homey gives a custom pairing view. `#homey` shows what the view has asked of it. */
const VIEW_API = `<pre id="homey"></pre><script>
  const note = (kind) => (text) => document.getElementById('homey').append(kind + ': ' + text + '\\n');
  const Homey = {
    emit: (event, data) => emit(event, data),
    __: (key, tags = {}) => key.split('.').reduce((texts, part) => texts[part], TEXTS).replace(/__(\\w+)__/g, (_, tag) => tags[tag]),
    setTitle: note('title'), showView: note('view'), alert: note('alert'), showLoadingOverlay() {}, hideLoadingOverlay() {},
  };
  addEventListener('DOMContentLoaded', () => document.querySelectorAll('[data-i18n]').forEach((element) => {
    element.textContent = Homey.__(element.dataset.i18n);
  }));
</script>`;

describe('Particle: in a browser', () => {
  const browser = useBrowser(); // eslint-disable-line mocha/no-setup-in-describe

  async function startSite(...boards) {
    const site = await startParticle(await browser.startHome());
    for (const board of boards) await site.pair(board);
    return site;
  }

  async function openSection({ home }) {
    const page = await browser.openSettings(home);
    await press(page, 'Settings');
    return page;
  }

  async function openView({ home }, session, file) {
    const page = await browser.openEntry(home);
    await page.goto('about:blank');
    await page.exposeFunction('emit', (event, data) => session.emit(event, data));
    await page.setContent(`<script>const TEXTS = ${JSON.stringify(home.homey.i18n.getStrings())}</script>${VIEW_API}${viewSource(file)}`);
    return page;
  }

  describe('the settings page', () => {
    it('shows the settings of a board, and changes one at a time', async () => {
      const board = readmeBoard({ settings: [{ n: MARKUP, t: 0, v: 1 }, { n: 'Offset', t: 2, v: 0.5 }] });
      const page = await openSection(await startSite(board));
      await see(page, 'Logged in as maker@example.com.');
      await press(page, 'Show settings');
      assert.equal(await page.getByLabel('Offset').inputValue(), '0.5');
      await page.getByLabel('Offset').fill('1,25');
      await sending(page, () => page.getByLabel('Offset').press('Enter'));
      await sending(page, () => page.getByLabel(MARKUP).selectOption({ label: 'no' }));
      assert.deepEqual(board.options.settings.map(({ v }) => v), [0, 1.25]);
      await assertFitsWidth(page);
    });

    it('reads the values of the library dialect, and shows a refusal at its field', async () => {
      const page = await openSection(await startSite(libraryBoard()));
      await press(page, 'Show settings');
      await page.getByRole('button', { name: 'Read again' }).and(page.locator('[aria-busy=false]')).waitFor();
      assert.deepEqual([await page.getByLabel('poll').inputValue(), await page.getByLabel('gain').inputValue()], ['30', '0.25']);
      await page.getByLabel('poll').fill('900');
      await page.getByLabel('poll').press('Enter');
      await see(page, 'The board keeps poll at 600, not 900.');
    });

    it('logs out after asking, and then has nothing to show', async () => {
      const site = await startSite();
      await site.logIn();
      const page = await openSection(site);
      await press(page, 'Log out');
      assert.equal(site.cloud.logins.tokens.size, 1);
      await press(page, 'Yes, log out');
      await page.getByRole('heading', { name: 'Particle' }).waitFor({ state: 'detached' });
      assert.equal(site.cloud.logins.tokens.size, 0);
    });
  });

  describe('the pairing views', () => {
    it('lead to the password, or take a token', async () => {
      const site = await startSite();
      const page = await openView(site, await site.home.pair('particle'), 'pair/account.html');
      await see(page, 'title: Particle account');
      assert.equal(await page.getByRole('button').count(), 2);
      await press(page, 'Log in with a password');
      await see(page, 'view: login_credentials');
      await press(page, 'Use this token');
      await see(page, 'alert: Particle does not accept this token');
      await page.getByLabel('Or paste an access token').fill(site.cloud.logins.createToken());
      await press(page, 'Use this token');
      await see(page, 'view: boards');
    });

    it('let Repair go on with the present login', async () => {
      assert.equal(viewSource('repair/account.html'), viewSource('pair/account.html'));
      const site = await startSite(readmeBoard());
      const page = await openView(site, await site.home.repair(site.home.devices.paired[0]), 'repair/account.html');
      await press(page, 'Continue as maker@example.com');
      await see(page, 'view: done');
    });

    it('tell why a board is not offered, and look again', async () => {
      const site = await startSite();
      const board = site.cloud.add(Object.assign(readmeBoard({ name: MARKUP }), { online: false }));
      const page = await openView(site, await site.logIn(), 'pair/boards.html');
      await see(page, MARKUP);
      await see(page, 'Cannot be added. The board is offline.');
      await see(page, 'There is no new device to add.');
      board.setOnline(true);
      await press(page, 'Look again');
      await see(page, 'view: list_devices');
    });
  });
});
