import { addBusyHome } from '../demo/busy-home';
import { runLampsDemo } from '../demo/lamps';
import { addFlowFile } from '../flows/flow-file';
import type { Home } from '../home';
import { servePages } from '../pages';
import { QueueStatus, untilAtRest } from '../rest';
import { Server, startServer } from '../server/server';
import { show } from '../values';
import type { Options } from './options';
import { Print, printable } from './printable';
import { Timeline } from './timeline';

const PORT_PROBLEMS: Record<string, string> = { EADDRINUSE: 'is in use', EACCES: 'needs more rights' };

async function serve(home: Home, port: number | undefined): Promise<Server> {
  const server = await startServer(home, { port, handlers: [servePages] }).catch((error) => {
    const problem = PORT_PROBLEMS[error.code];
    throw problem ? new Error(`Port ${port} ${problem}. Choose another with --port, or leave that out`) : error;
  });
  home.onStop(() => server.close());
  return server;
}

function printAddresses({ url, token }: Server, home: Home, print: Print): void {
  print(`Settings page and widget: ${url}/?token=${token}`);
  print(`Web API: curl -H "Authorization: Bearer ${token}" ${url}/api/app/${home.manifest.id}/queues`);
  print('Press Ctrl+C to stop.');
  print('');
}

function describeLeftover({ name, waiting, processing }: QueueStatus): string {
  const cause = processing ? `waits for a Flow to mark ${show(processing.message)}` : 'is paused';
  return printable(`The queue ${show(name)} ${cause}. Messages waiting: ${waiting}.`);
}

async function runFlowsOnce(home: Home, print: Print): Promise<void> {
  const endless = home.flows.all.find(({ definition: { trigger } }) => trigger.card === 'homey:every' && !trigger.args?.times);
  if (endless) throw new Error(`The Flow ${show(endless.name)} repeats for ever. Give its trigger "times", or leave out --once`);
  const leftovers = await untilAtRest(home);
  leftovers.map(describeLeftover).forEach(print);
  if (home.flows.all.every((flow) => flow.runs === 0)) print('No Flow has run. Give one the trigger "homey:start".');
}

/** Does what the options ask, and gives whether all went well so far. Without `once` the home lives on afterwards. */
export async function run(home: Home, { once, flows, port }: Options, print: Print): Promise<boolean> {
  const timeline = new Timeline(home, print);
  let wentWell = true;
  const fail = (): void => {
    wentWell = false;
  };
  home.events.on('flowError', fail).on('flowSwitchedOff', fail);
  await home.powerOn();
  const server = !once || port !== undefined ? await serve(home, port) : undefined;

  if (flows) {
    await addFlowFile(home, flows);
    if (server) printAddresses(server, home, print);
    timeline.section(flows);
    if (once) await runFlowsOnce(home, print);
    return wentWell;
  }

  if (server && once) printAddresses(server, home, print);
  await runLampsDemo(home, timeline, print);
  if (server && !once) {
    timeline.section('The demo home goes on, with speech, irrigation, Zigbee lamps and a Particle board');
    await addBusyHome(home);
    print('');
    printAddresses(server, home, print);
  }
  return wentWell;
}
