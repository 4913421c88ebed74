import { once } from 'node:events';
import { createServer, RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';

import { settleWaitsFor } from '../timers';
import { Traffic } from '../traffic';

export interface Listener {
  url: string;
  traffic: Traffic;
  close(): Promise<void>;
}

/** A server on loopback whose bytes take no time on a fake clock, because `settle` waits for them. */
export async function listen(onRequest: RequestListener): Promise<Listener> {
  // Node's own time limits run on the real clock, and would end a connection at a different moment in each run.
  const server = createServer({ keepAliveTimeout: 0, headersTimeout: 0, requestTimeout: 0 }, onRequest);
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  const { port } = server.address() as AddressInfo;
  const traffic = new Traffic(port);
  server.on('connection', (socket) => traffic.accept(socket));
  settleWaitsFor.add(traffic);
  return {
    url: `http://127.0.0.1:${port}`,
    traffic,
    async close(): Promise<void> {
      settleWaitsFor.delete(traffic);
      traffic.close();
      await once(server.close(), 'close');
    },
  };
}
