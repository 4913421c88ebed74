import type { IncomingMessage, ServerResponse } from 'node:http';

import { parseJson } from '../json/parse-json';
import { messageOf } from '../values';

const BODY_LIMIT_BYTES = 1024 * 1024;

export class HttpError extends Error {
  constructor(readonly status: number, message: string) {
    super(message);
  }
}

export function sendJson(response: ServerResponse, status: number, value: unknown): void {
  response.writeHead(status, { 'Content-Type': 'application/json; charset=utf-8', 'Cache-Control': 'no-store' });
  response.end(`${JSON.stringify(value ?? null)}\n`);
}

/** The body as JSON, whatever type it claims: curl calls it a form unless it is told otherwise. */
export async function readJson(request: IncomingMessage): Promise<unknown> {
  const chunks: Buffer[] = [];
  let size = 0;
  // An oversized body is read to its end and dropped, or the caller would see a reset instead of the reason.
  for await (const chunk of request as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size <= BODY_LIMIT_BYTES) chunks.push(chunk);
  }
  if (size > BODY_LIMIT_BYTES) throw new HttpError(413, 'The body is larger than 1 MiB');
  if (size === 0) return undefined;
  try {
    return parseJson(Buffer.concat(chunks));
  } catch (error) {
    throw new HttpError(400, `Cannot read the body: ${messageOf(error)}`);
  }
}
