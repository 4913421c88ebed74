import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

/** The start of a file's name. A draft is a database that is not complete yet. */
type Role = 'messages' | 'draft' | 'damaged';

/** SQLite keeps files of its own beside a database. The latest changes are in `-wal`. */
const SUFFIXES = ['', '-wal', '-shm', '-journal'];

function withRole(file: string, role: Role): string {
  return path.join(path.dirname(file), path.basename(file).replace(/^[a-z]+/, role));
}

function rename(file: string, role: Role): string {
  const renamed = withRole(file, role);
  for (const suffix of SUFFIXES) {
    if (fs.existsSync(file + suffix)) fs.renameSync(file + suffix, renamed + suffix);
  }
  return renamed;
}

/** Homey serves this folder without login, so every name in it holds 128 random bits. */
export class DataFolder {
  constructor(private readonly folder: string) {}

  /** The database in use. There is only one, unless someone has copied another in. */
  find(): string | undefined {
    return this.list('messages').sort((a, b) => fs.statSync(b).mtimeMs - fs.statSync(a).mtimeMs)[0];
  }

  /** Has `fill` write a database that takes over only when it is complete. An earlier one is set aside. */
  create(fill: (file: string) => void): string {
    return this.withDraft((draft) => {
      fill(draft);
      this.setAside();
      const file = rename(draft, 'messages');
      this.sync();
      return file;
    });
  }

  /** Lends `work` a new file name, and removes what it leaves under that name. */
  withDraft<Result>(work: (file: string) => Result): Result {
    fs.mkdirSync(this.folder, { recursive: true });
    this.removeDrafts();
    try {
      return work(path.join(this.folder, `draft-${randomBytes(16).toString('hex')}.sqlite`));
    } finally {
      this.removeDrafts();
    }
  }

  setAside(): void {
    for (const file of this.list('messages')) rename(file, 'damaged');
  }

  remove(file: string): void {
    for (const suffix of SUFFIXES) fs.rmSync(file + suffix, { force: true });
    this.sync();
  }

  private removeDrafts(): void {
    for (const file of this.list('draft')) this.remove(file);
  }

  private list(role: Role): string[] {
    const pattern = new RegExp(`^${role}-[0-9a-f]{32}\\.sqlite$`);
    const names = fs.existsSync(this.folder) ? fs.readdirSync(this.folder) : [];
    return names.filter((name) => pattern.test(name)).map((name) => path.join(this.folder, name));
  }

  /** Makes a new or removed name survive a power cut. Windows cannot do this for a folder. */
  private sync(): void {
    if (process.platform === 'win32') return;
    const descriptor = fs.openSync(this.folder, 'r');
    try {
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
  }
}
