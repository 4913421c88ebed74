import { randomBytes } from 'node:crypto';

export interface Reply {
  status: number;
  /** Text goes out as it is, anything else as JSON. */
  body?: unknown;
}

export const TOO_MANY: Reply = { status: 429, body: { ok: false, error: 'Too many requests' } };

const FAILURES_TO_LOCK = 10;
const LOCK_MS = 30 * 60_000;

/** The user and the tokens of the fake cloud's one account. */
export class Logins {
  username = 'maker@example.com';
  password = 'correct horse & battery+staple';
  /** Set it to turn two-factor authentication on. */
  code: string | undefined;
  /** Each valid token, with the time at which it expires. */
  readonly tokens = new Map<string, number>();

  private mfaToken: string | undefined;
  private failures = 0;
  private lockedUntil = -Infinity;

  /** A token as the user makes one with Particle's CLI. With 0 it never expires. */
  createToken(seconds = 0): string {
    const token = randomBytes(20).toString('hex');
    this.tokens.set(token, seconds > 0 ? performance.now() + seconds * 1000 : Infinity);
    return token;
  }

  accepts(token: string): boolean {
    return performance.now() < (this.tokens.get(token) ?? -Infinity);
  }

  /** POST /oauth/token */
  grant(form: URLSearchParams): Reply {
    if (performance.now() < this.lockedUntil) return TOO_MANY;
    const isRight = form.get('grant_type') === 'password'
      ? form.get('username') === this.username && form.get('password') === this.password
      : form.get('mfa_token') === this.mfaToken && form.get('otp') === this.code;
    this.failures = isRight ? 0 : this.failures + 1;
    if (this.failures >= FAILURES_TO_LOCK) this.lockedUntil = performance.now() + LOCK_MS;
    if (!isRight) return { status: 400, body: { error: 'invalid_grant', error_description: 'User credentials are invalid' } };

    if (this.code && !form.has('otp')) {
      this.mfaToken = randomBytes(16).toString('hex');
      return { status: 403, body: { error: 'mfa_required', error_description: 'A code is required', mfa_token: this.mfaToken } };
    }
    this.mfaToken = undefined;
    const seconds = Number(form.get('expires_in') ?? 7_776_000);
    return { status: 200, body: { access_token: this.createToken(seconds), token_type: 'bearer', expires_in: seconds } };
  }
}
