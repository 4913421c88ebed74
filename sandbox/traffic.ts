import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import type { Socket } from 'node:net';

import { settle } from './timers';

const NEW_CLIENT_SOCKET = 'net.client.socket';

/**
 * Both ends of every connection from this process to one port. A fake clock must not move while bytes are under way,
 * or a time limit would pass before the answer had a chance.
 */
export class Traffic {
  /** Fails new connections as if nothing listened. The port stays ours, so that no other program can be reached on it. */
  refusing = false;
  private readonly clients = new Set<Socket>();
  private readonly accepted = new Set<Socket>();

  constructor(private readonly port: number) {
    subscribe(NEW_CLIENT_SOCKET, this.watchClient);
  }

  /** How many connections are open, at either end. */
  get connections(): number {
    return Math.max(this.clients.size, this.accepted.size);
  }

  accept(socket: Socket): void {
    this.accepted.add(socket.once('close', () => this.accepted.delete(socket)));
  }

  /** Whether each end has read all that the other wrote. */
  isQuiet(): boolean {
    const isOpen = (socket: Socket): boolean => socket.readyState === 'open' && !socket.destroyed;
    return this.clients.size === this.accepted.size && [...this.clients].every((client) => {
      const peer = [...this.accepted].find(({ remotePort }) => remotePort === client.localPort);
      return peer && isOpen(client) && isOpen(peer)
        && client.bytesWritten === peer.bytesRead && peer.bytesWritten === client.bytesRead;
    });
  }

  /** Resolves once it is quiet, and each end has had its turn to react. */
  async settled(): Promise<void> {
    for (let quietTurns = 0; quietTurns < 2; quietTurns = this.isQuiet() ? quietTurns + 1 : 0) await settle();
  }

  /** Resets every connection, as a failing network does. */
  cut(): void {
    this.accepted.forEach((socket) => (socket.writableEnded ? socket.destroy() : socket.resetAndDestroy()));
  }

  /** Ends both ends of every connection. */
  destroy(): void {
    [...this.clients, ...this.accepted].forEach((socket) => socket.destroy());
  }

  /** Ends the callers' sockets, or the one behind an accepted socket, without a word to their code: their process is gone. */
  abandon(peer?: Socket): void {
    for (const client of [...this.clients].filter(({ localPort }) => !peer || localPort === peer.remotePort)) {
      this.clients.delete(client);
      // Node frees the parser in a listener that goes now. Through its request, it would keep the whole stopped app in memory.
      (client as Socket & { parser?: { close(): void } | null }).parser?.close();
      client.removeAllListeners().on('error', () => {}).destroy();
    }
  }

  close(): void {
    unsubscribe(NEW_CLIENT_SOCKET, this.watchClient);
    this.destroy();
  }

  private readonly watchClient = (message: unknown): void => {
    const { socket } = message as { socket: Socket };
    socket.once('connectionAttempt', (address, port) => {
      if (port !== this.port) return;
      this.clients.add(socket.once('close', () => this.clients.delete(socket)));
      if (!this.refusing) return;
      const error = Object.assign(new Error(`connect ECONNREFUSED ${address}:${port}`), { code: 'ECONNREFUSED', syscall: 'connect' });
      process.nextTick(() => socket.destroy(error));
    });
  };
}
