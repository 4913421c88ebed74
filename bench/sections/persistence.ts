// Microseconds for one place and one mark on a persistent queue of the whole app, and for two bare transactions.

import path from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { Home } from '../../sandbox';
import { appIn } from '../app-in';
import { measureApart, median, shortText } from '../measure';
import { table, times } from '../table';

const PAIRS = 200;
const WARM_UPS = 15;
const ROUNDS = 15;

type Pair = (index: number) => void;

function bareSqlite(folder: string): Pair {
  const database = new DatabaseSync(path.join(folder, 'bare.db'));
  database.exec('PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; CREATE TABLE messages (id INTEGER PRIMARY KEY, text TEXT)');
  const insert = database.prepare('INSERT INTO messages VALUES (?, ?)');
  const remove = database.prepare('DELETE FROM messages WHERE id = ?');
  return (index) => {
    insert.run(index, shortText(index));
    remove.run(index);
  };
}

async function persistentQueue(home: Home): Promise<Pair> {
  const { queues, triggers } = appIn(home);
  queues.configure('jobs', { persist: true });
  await triggers.listeners();
  return (index) => queues.markHandled('jobs', queues.place('jobs', shortText(index)).message.id);
}

function microseconds(pair: Pair): number {
  const start = performance.now();
  for (let index = 0; index < PAIRS; index++) pair(index);
  return Math.round(((performance.now() - start) / PAIRS) * 1000);
}

export async function measure(): Promise<{ bare: number; app: number }> {
  const home = await Home.start();
  const bare = bareSqlite(home.dataDir);
  const app = await persistentQueue(home);
  const rounds = [];
  // In turns and in one process, so that both meet the disk in the same mood.
  for (let round = 0; round < WARM_UPS + ROUNDS; round++) {
    rounds.push({ bare: microseconds(bare), app: microseconds(app) });
    await new Promise(setImmediate);
  }
  const { problem } = appIn(home).storage;
  if (problem) throw new Error(problem);
  await home.stop();
  const warm = rounds.slice(WARM_UPS);
  return { bare: median(warm.map((round) => round.bare)), app: median(warm.map((round) => round.app)) };
}

export function print(): void {
  const { app, bare } = measureApart(__filename, measure, []);
  table(['Microseconds', 'The app', 'Bare SQLite', 'Ratio'], [['Persistent place and mark', app, bare, times(app / bare)]]);
}
