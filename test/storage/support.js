'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { DatabaseSync } = require('node:sqlite');

const { startHome } = require('../support/home');
const { configure, details, queueNames, textsIn } = require('../support/queues');

const SETTINGS_KEY = 'flow_queues';
const RESUME_MS = 30_000;
const MINUTE = 60_000;
const HOUR = 60 * MINUTE;

/** A home in which `queue` is persistent. */
async function persistentHome(queue = 'jobs', settings = {}) {
  const home = await startHome();
  await configure(home, queue, { persist: 'yes', ...settings });
  return home;
}

async function place(home, queue, ...messages) {
  for (const message of messages) await home.runAction('message_place', { queue, message });
}

async function markHandled(home, queue) {
  const { id } = await home.runAction('message_get_processing', { queue });
  await home.runAction('message_mark_handled', { queue, id });
}

function texts(home, name) {
  return textsIn(home.app.queues, name);
}

function numbered(count, padding = 0) {
  return Array.from({ length: count }, (_, index) => `message ${index + 1} `.padEnd(padding, '.'));
}

/** A power cut that lasts `ms` by the wall clock. */
async function outage(home, ms) {
  home.powerOff();
  home.jumpWallClock(ms);
  await home.powerOn();
}

/** Restarts a home of `startLagging`, and gives what the app fires in the next minute. */
async function afterRestart(rig, meanwhile = () => {}, outageSeconds = 2) {
  await rig.restart(outageSeconds);
  const [from, startedAt] = [rig.fired.length, rig.now()];
  await meanwhile();
  await rig.wait(60);
  return rig.fired.slice(from).map((entry) => ({ ...entry, at: entry.at - startedAt }));
}

function filesIn(folder, role = '') {
  return fs.readdirSync(folder).filter((name) => name.startsWith(role)).map((name) => path.join(folder, name));
}

function databaseIn(folder, role = 'messages') {
  return filesIn(folder, role).find((file) => file.endsWith('.sqlite'));
}

function query(file, sql, ...values) {
  const connection = new DatabaseSync(file);
  try {
    return connection.prepare(sql).all(...values);
  } finally {
    connection.close();
  }
}

/** A home that starts with what `prepare` puts in its data folder. */
async function startWithData(prepare, options = {}) {
  const home = await startHome(options.language && { language: options.language });
  home.powerOff();
  if (options.settings !== undefined) home.settings.set(SETTINGS_KEY, options.settings);
  prepare(home.dataDir);
  await home.powerOn();
  return home;
}

/**
 * Cuts the power and starts from a copy of the disk, which `edit` may change first. The stopped app lives in this same
 * process and still has its files open, so SQLite would not see a change to the originals as it does after a real restart.
 */
function restartFromCopy(home, edit = () => {}, settings = home.settings.get(SETTINGS_KEY)) {
  home.powerOff();
  return startWithData((folder) => {
    fs.cpSync(home.dataDir, folder, { recursive: true });
    edit(databaseIn(folder));
  }, { settings });
}

/** The saved records of one kind. */
function recordsIn(home, kind) {
  const file = databaseIn(home.dataDir);
  return file ? query(file, 'SELECT json FROM records WHERE key LIKE ?', `${kind}%`).map(({ json }) => JSON.parse(json)) : [];
}

/** Folds the log into the main file, as SQLite does now and then. */
function checkpoint(file) {
  query(file, 'PRAGMA wal_checkpoint(TRUNCATE)');
}

module.exports = {
  HOUR,
  MINUTE,
  RESUME_MS,
  SETTINGS_KEY,
  afterRestart,
  checkpoint,
  configure,
  databaseIn,
  details,
  filesIn,
  markHandled,
  numbered,
  outage,
  persistentHome,
  place,
  query,
  queueNames,
  recordsIn,
  restartFromCopy,
  startWithData,
  texts,
};
