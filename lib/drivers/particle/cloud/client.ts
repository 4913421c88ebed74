import type http from 'node:http';
import type Particle from 'particle-api-js';
import { ParticleError, withoutSecrets } from '../errors';

const PUBLIC_CLOUD = 'https://api.particle.io';

/** The cloud's address, given the value of `PARTICLE_URL`. A wrong one never falls back to the public cloud. */
export function cloudAddress(configured: string | undefined): string {
  const address = (configured ?? PUBLIC_CLOUD).trim();
  if (!/^https?:\/\//i.test(address) || !URL.canParse(address)) throw new ParticleError('bad_address');
  return new URL(address).href.replace(/\/+$/, '');
}

/** A client with sockets of its own. The library cannot cancel a request, but destroying the agent does. */
export function createClient(address: string, token?: string): { client: Particle; agent: http.Agent } {
  /* eslint-disable global-require -- These take megabytes, so a Homey without a Particle account never loads them. */
  const Client: typeof Particle = require('particle-api-js');
  const { Agent }: typeof http = address.startsWith('https:') ? require('node:https') : require('node:http');
  /* eslint-enable global-require */
  const agent = new Agent();
  return { client: new Client({ baseUrl: address, auth: token, httpAgent: agent }), agent };
}

/** What is safe and useful in one of the library's errors. */
export interface Failure {
  /** Absent when no answer came. */
  status?: number;
  /** The cloud's `error` field. */
  reason: string;
  mfaToken?: string;
}

export function readFailure(thrown: unknown, secret?: string): Failure {
  const { statusCode, body } = thrown as { statusCode?: number; body?: { error?: unknown; 'mfa_token'?: string } };
  const reason = typeof body?.error === 'string' ? withoutSecrets(body.error, secret) : '';
  return { status: statusCode, reason, mfaToken: body?.mfa_token };
}

/** What a failure means on any request. */
export function toError({ status = 0, reason }: Failure): ParticleError {
  if (status === 401 || reason === 'invalid_token' || reason === 'expired_token') return new ParticleError('expired');
  if (status === 429 || status === 529) return new ParticleError('rate_limited');
  if (reason === 'unauthorized') return new ParticleError('forbidden');
  if (status < 400 || status >= 500) return new ParticleError('unreachable');
  return new ParticleError('cloud_refused', { status: String(status), reason: `${status} ${reason}`.trim() });
}
