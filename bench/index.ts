// Prints the tables of docs/performance.md. Each file in sections/ exports a `print`, and arguments name the ones to run.

import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const FOLDER = path.join(__dirname, 'sections');

interface Section {
  print(): void | Promise<void>;
}

async function main(asked: string[]): Promise<void> {
  const names = fs.readdirSync(FOLDER).filter((file) => file.endsWith('.js')).map((file) => path.basename(file, '.js'));
  const unknown = asked.find((name) => !names.includes(name));
  if (unknown !== undefined) throw new Error(`The benchmark has no section "${unknown}". It has: ${names.join(', ')}`);

  console.log(`Node ${process.version} on ${os.availableParallelism()} cores of ${os.cpus()[0]?.model}, ${os.type()}\n`);
  for (const name of asked.length > 0 ? asked : names) {
    console.log(`## ${name}\n`);
    const section: Section = require(path.join(FOLDER, name)); // eslint-disable-line global-require, import/no-dynamic-require
    await section.print();
  }
}

main(process.argv.slice(2)).catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
