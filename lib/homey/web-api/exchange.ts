import http from 'node:http';
import type { Clock } from '../../queue/clock';

export interface Request {
  url: string;
  method: 'GET' | 'PUT';
  headers: Record<string, string>;
  body?: string;
  limitMs: number;
  /** Takes the body of a successful reply, piece by piece. */
  read(chunk: Buffer): void;
}

export type Reply =
  | { status: number; retryAfter: string | undefined; errorBody: Buffer[] }
  /** `unreachable` is certain: no connection was made. */
  | { status: 'unreachable' | 'no_answer' };

export function isSuccess(status: Reply['status']): boolean {
  return typeof status === 'number' && status >= 200 && status < 300;
}

/** One request on a connection of its own, so that none stays open. It rejects only with what `read` throws. */
export function exchange({ url, method, headers, body, limitMs, read }: Request, clock: Clock): Promise<Reply> {
  let request: http.ClientRequest | undefined;
  let cancelTimer: (() => void) | undefined;
  let isConnected = false;

  return new Promise<Reply>((resolve, reject) => {
    const giveUp = (): void => resolve({ status: isConnected ? 'no_answer' : 'unreachable' });
    cancelTimer = clock.after(limitMs, giveUp);
    request = http.request(url, { method, headers, agent: false }, (response) => {
      const status = response.statusCode ?? 0;
      const errorBody: Buffer[] = [];
      isConnected = true;
      response.on('error', giveUp);
      response.on('end', () => resolve({ status, retryAfter: response.headers['retry-after'], errorBody }));
      response.on('data', (chunk: Buffer) => {
        try {
          if (isSuccess(status)) read(chunk);
          else errorBody.push(chunk);
        } catch (error) {
          reject(error);
        }
        // Node would otherwise hand over megabytes in one go, while no timer can fire.
        response.pause();
        setImmediate(() => response.resume());
      });
    });
    request.on('socket', (socket) => {
      isConnected = !socket.connecting;
      socket.once('connect', () => {
        isConnected = true;
      });
    });
    request.on('error', giveUp).end(body);
  }).finally(() => {
    cancelTimer?.();
    request?.destroy();
  });
}
