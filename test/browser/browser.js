'use strict';

/* eslint-disable mocha/no-top-level-hooks -- `useBrowser` is called inside a suite */

const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');

const { chromium } = require('playwright-core');

const { servePages } = require('../../.sandboxbuild/pages');
const { startServer } = require('../../.sandboxbuild/server/server');
const { startHome } = require('../support/home');

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome', 'chrome.exe'];
const HOW_TO_GET = 'Install Chromium or Chrome and put it on PATH or in CHROME_PATH, or run "npx playwright-core install chromium".';
const LOOPBACK_ONLY = [
  '--disable-background-networking', '--disable-component-update', '--disable-domain-reliability', '--disable-sync', '--no-pings',
  '--no-proxy-server', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];
const TIMEOUT_MS = 120_000;

function findChromium() {
  const { CHROME_PATH, PATH = '' } = process.env;
  if (CHROME_PATH && !fs.existsSync(CHROME_PATH)) throw new Error(`CHROME_PATH names a file that does not exist: ${CHROME_PATH}`);
  const onPath = PATH.split(path.delimiter).flatMap((folder) => NAMES.map((name) => path.join(folder, name)));
  return CHROME_PATH || [...onPath, chromium.executablePath()].find((file) => fs.existsSync(file));
}

/**
 * Call this in a `describe`. It gives functions that open the real page or widget on a home of their own.
 * That home runs on the real clock, which the browser's driver needs; tests wait for what they expect, never for a time.
 * A script error on a page fails its test.
 */
function useBrowser() {
  let browser;
  const closers = [];
  const scriptErrors = [];

  before(async function launch() {
    this.timeout(TIMEOUT_MS);
    const executablePath = findChromium();
    if (!executablePath && process.env.CI) throw new Error(`The browser tests need Chromium. ${HOW_TO_GET}`);
    if (!executablePath) {
      process.stdout.write(`    Skipped: these tests need a browser. ${HOW_TO_GET}\n`);
      this.skip();
    }
    browser = await chromium.launch({ executablePath, args: LOOPBACK_ONLY });
  });

  beforeEach(function allowTime() {
    this.currentTest.timeout(TIMEOUT_MS);
  });

  afterEach(async function closePages() {
    this.timeout(TIMEOUT_MS);
    const errors = scriptErrors.splice(0);
    for (const close of closers.splice(0).reverse()) await close();
    if (errors.length > 0) this.test.error(errors[0]);
  });

  after(async function quit() {
    this.timeout(TIMEOUT_MS);
    await browser?.close();
  });

  /** `prepare(page)` runs before the page loads. Other options are Playwright's, such as `viewport`. */
  async function open(home, address, { query, prepare, ...options } = {}) {
    const server = await startServer(home, { handlers: [servePages] });
    const context = await browser.newContext({ viewport: { width: 360, height: 740 }, ...options });
    closers.push(() => server.close(), () => context.close());
    context.setDefaultTimeout(TIMEOUT_MS / 4);
    const page = await context.newPage();
    page.on('pageerror', (error) => scriptErrors.push(error));
    await prepare?.(page);
    await page.goto(`${server.url}${address}?${new URLSearchParams({ token: server.token, ...query })}`);
    return page;
  }

  return {
    startHome: (options) => startHome({ ...options, realClock: true }),
    openEntry: (home, options) => open(home, '/', options),
    openSettings: (home, options) => open(home, '/app/settings/index.html', options),
    openWidget: (home, { settings = {}, theme = 'light', ...options } = {}) => (
      open(home, '/app/widgets/queues/public/index.html', { query: { theme, settings: JSON.stringify(settings) }, ...options })
    ),
  };
}

/** Waits until a page, or a part of one, shows this text. */
function see(within, text) {
  return within.getByText(text).first().waitFor();
}

function press(within, name) {
  return within.getByRole('button', { name, exact: true }).first().click();
}

/** Does something on the page, and waits until the app has answered the change that this sends. */
async function sending(page, act) {
  await Promise.all([page.waitForResponse((response) => response.request().method() !== 'GET'), act()]);
}

async function assertFitsWidth(page) {
  const [scrolled, shown] = await page.locator('html').evaluate((html) => [html.scrollWidth, html.clientWidth]);
  assert.equal(scrolled, shown, 'the page scrolls sideways');
}

/** Waits for a text that holds markup, and checks that none of it became an element. */
async function seeAsText(page, text) {
  await see(page, text);
  assert.equal(await page.locator('img, b:not([class])').count(), 0);
  await assertFitsWidth(page);
}

module.exports = { useBrowser, see, seeAsText, press, sending, assertFitsWidth };
