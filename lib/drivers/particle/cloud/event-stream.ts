import type { Agent, ClientRequest, IncomingMessage } from 'node:http';
import { createClient, readFailure, toError } from './client';
import type { CloudOptions } from './cloud';
import { ParticleError } from '../errors';
import { Timer } from '../timer';

const CONNECT_SECONDS = 10;
/** Particle's documents put its keep-alive at 12 s in one place and at 60 s in another. */
const SILENCE_SECONDS = 90;

export interface StreamListener {
  onOpen(): void;
  onEvent(event: unknown): void;
  /** Called once, unless the stream is closed first. */
  onEnd(error: ParticleError): void;
}

/** The private members of the library's stream that have to be overruled. Its version is pinned for this. */
interface LibraryStream {
  reconnect(): void;
  startIdleTimeout(): void;
  stopIdleTimeout(): void;
  on(name: 'event', listener: (event: unknown) => void): void;
}

/** The agent is the only place that sees the response before the library starts to read it. */
function watchResponse(agent: Agent, onResponse: (response: IncomingMessage) => void): void {
  const hooked = agent as Agent & { addRequest(request: ClientRequest, options: unknown): void };
  const addRequest = hooked.addRequest.bind(agent);
  hooked.addRequest = (request, options) => {
    request.once('response', onResponse);
    addRequest(request, options);
  };
}

/** Left alone, the library reconnects every 2 s for ever, also with a dead token, until Particle blocks the user's address. */
function takeOver(stream: LibraryStream): void {
  stream.stopIdleTimeout();
  stream.startIdleTimeout = () => {};
  stream.reconnect = () => {};
}

/** One connection to the account's events. It never reconnects. Gives the function that closes it. */
export function openEventStream({ address, token, clock }: CloudOptions, listener: StreamListener): () => void {
  const { client, agent } = createClient(address, token);
  const watchdog = new Timer(clock);
  let response: IncomingMessage;
  let isClosed = false;

  function close(): void {
    isClosed = true;
    watchdog.clear();
    agent.destroy();
  }

  function end(error = new ParticleError('unreachable')): void {
    if (isClosed) return;
    close();
    listener.onEnd(error);
  }

  function heard(): void {
    if (!isClosed) watchdog.set(SILENCE_SECONDS, end);
  }

  watchResponse(agent, (incoming) => {
    // Without the encoding, a character that spans two packets is mangled.
    response = incoming.setEncoding('utf8');
    // Without the pause, an event in the same packet as the headers is gone before anyone can listen.
    if (response.statusCode === 200) response.pause();
  });
  watchdog.set(CONNECT_SECONDS, end);

  // The cloud filters on one prefix only, and both `Homey` and `spark/` are needed.
  client.getEventStream({ deviceId: 'mine' }).then((opened) => {
    const stream = opened as unknown as LibraryStream;
    takeOver(stream);
    if (isClosed) return;
    stream.on('event', (event) => isClosed || listener.onEvent(event));
    response.socket.setTimeout(0);
    response.on('data', heard).once('close', () => end()).resume();
    heard();
    listener.onOpen();
  }).catch((thrown) => end(toError(readFailure(thrown, token))));

  return close;
}
