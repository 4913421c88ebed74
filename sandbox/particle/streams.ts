import type { ServerResponse } from 'node:http';

import type { Timers } from '../timers';

const OPENS_ALLOWED = 100;
const WINDOW_MS = 5 * 60_000;

export interface CloudEvent {
  event: string;
  data: string;
  coreid: string;
  'published_at': string;
}

export function frame({ event, ...fields }: CloudEvent): string {
  return `event: ${event}\ndata: ${JSON.stringify({ ...fields, ttl: '60' })}\n\n`;
}

/** The fake cloud's server-sent events. */
export class Streams {
  /** For streams that open from now on. A long run on a fake clock is faster with 60. */
  keepAliveSeconds = 9;
  /** What a new stream gets in the same packet as its headers. */
  greeting = ':ok\n\n';
  /** How long an event takes to reach the app. It can then arrive after the reply to the call that caused it. */
  lagSeconds = 0;
  /** The most requests for a stream in any five minutes. Particle refuses above 100. */
  peakOpens = 0;

  private recentOpens: number[] = [];
  private readonly open = new Map<ServerResponse, { token: string; isMuted: boolean }>();

  constructor(private readonly timers: Timers, private readonly accepts: (token: string) => boolean) {}

  get count(): number {
    return this.open.size;
  }

  /** Counts a request for a stream, and tells whether it is within the limit. */
  admit(): boolean {
    const now = performance.now();
    this.recentOpens = [...this.recentOpens.filter((at) => at > now - WINDOW_MS), now];
    this.peakOpens = Math.max(this.peakOpens, this.recentOpens.length);
    return this.recentOpens.length <= OPENS_ALLOWED;
  }

  start(response: ServerResponse, token: string): void {
    const stream = { token, isMuted: false };
    const keepAlive = this.timers.setInterval(() => {
      if (!this.accepts(token)) response.end();
      else if (!stream.isMuted) response.write('\n');
    }, this.keepAliveSeconds * 1000);
    this.open.set(response, stream);
    response.once('close', () => {
      this.timers.clear(keepAlive);
      this.open.delete(response);
    });
    response.writeHead(200, { 'Content-Type': 'text/event-stream' }).write(this.greeting);
  }

  publish(event: CloudEvent): void {
    if (this.lagSeconds > 0) this.timers.setTimeout(() => this.write(frame(event)), this.lagSeconds * 1000);
    else this.write(frame(event));
  }

  write(bytes: string | Buffer): void {
    this.open.forEach(({ token, isMuted }, response) => {
      if (!isMuted && !response.writableEnded && this.accepts(token)) response.write(bytes);
    });
  }

  /** The open streams stay open and never send another byte, as behind a router that has forgotten them. */
  mute(): void {
    this.open.forEach((stream) => {
      stream.isMuted = true;
    });
  }

  end(): void {
    this.open.forEach((_stream, response) => response.end());
  }
}
