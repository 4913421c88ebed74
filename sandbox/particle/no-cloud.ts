import { once } from 'node:events';
import { AddressInfo, createServer } from 'node:net';

let address: Promise<string> | undefined;

async function listen(): Promise<string> {
  const server = createServer((socket) => socket.resetAndDestroy()).listen(0, '127.0.0.1');
  await once(server, 'listening');
  server.unref();
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

/**
 * The `PARTICLE_URL` of a home without a fake cloud: a loopback port that hangs up on every caller.
 * This process holds the port, so a login can reach neither the public cloud nor another program.
 */
export function noCloudUrl(): Promise<string> {
  address ??= listen();
  return address;
}
