#!/usr/bin/env node
import { Home } from './home';
import { HELP, readOptions } from './terminal/options';
import { printable } from './terminal/printable';
import { run } from './terminal/run';
import { messageOf } from './values';

function print(line: string): void {
  process.stdout.write(`${line}\n`);
}

function complain(error: unknown): void {
  process.stderr.write(`flow-queues: ${printable(messageOf(error))}\n`);
  process.exitCode = 1;
}

async function main(): Promise<void> {
  const options = readOptions(process.argv.slice(2));
  if (options.help) {
    print(HELP);
    return;
  }

  const home = new Home();
  const stop = (): void => {
    home.stop().catch(complain);
  };
  process.once('SIGINT', stop).once('SIGTERM', stop).once('SIGHUP', stop);
  // The reader has gone, as `head` does.
  process.stdout.on('error', stop);

  try {
    if (!await run(home, options, print) && options.once) process.exitCode = 1;
    if (options.once) stop();
  } catch (error) {
    stop();
    throw error;
  }
}

main().catch(complain);
