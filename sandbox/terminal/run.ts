import { addBusyHome } from '../demo/busy-home';
import { runLampsDemo } from '../demo/lamps';
import { runZoneDemo } from '../demo/zone';
import { addFlowFile } from '../flows/flow-file';
import type { Home } from '../home';
import { servePages } from '../pages';
import { Server, startServer } from '../server/server';
import type { Options } from './options';
import { printFindings, runToRest, watchUndelivered } from './own-flows';
import type { Print } from './printable';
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
    const undelivered = watchUndelivered(home);
    await addFlowFile(home, flows);
    if (server) printAddresses(server, home, print);
    timeline.section(flows);
    await printFindings(home, print);
    if (once && !await runToRest(home, undelivered, print)) fail();
    return wentWell;
  }

  if (server && once) printAddresses(server, home, print);
  await runZoneDemo(home, timeline, print);
  await runLampsDemo(home, timeline, print);
  if (server && !once) {
    timeline.section('The demo home goes on, with speech, irrigation, Zigbee lamps and a Particle board');
    await addBusyHome(home);
    print('');
    printAddresses(server, home, print);
  }
  return wentWell;
}
