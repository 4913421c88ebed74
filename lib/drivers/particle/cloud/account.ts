import { randomBytes } from 'node:crypto';
import type Homey from 'homey';
import type { Clock } from '../../../queue/clock';
import { ACCOUNT_KEY } from './account-key';
import { cloudAddress } from './client';
import { Cloud, LoginResult } from './cloud';
import { hasCode, isPassing, ParticleError } from '../errors';

/** Kept in the app's settings, because the data folder is served without login. */
interface Login {
  version: 1;
  token: string;
  /** Null for a pasted token, which is the user's own and so is never deleted. */
  username: string | null;
  webhookSecret: string;
}

export type AccountState = 'logged_out' | 'expired' | 'logged_in';

export interface AccountOptions {
  settings: Pick<Homey.App['homey']['settings'], 'get' | 'set' | 'unset'>;
  clock: Clock;
  configuredAddress(): string | undefined;
  /** Removes what the app has set up in the Particle account. */
  cleanUp(cloud: Cloud): Promise<void>;
  onChange(): void;
}

/** People paste a token with a line break, with quotes, or with the rest of its header. */
function tidyToken(pasted: string): string {
  return pasted.replace(/[\s"'“”‘’\p{Cf}]/gu, '').replace(/^(authorization:)?bearer/i, '');
}

/** The one Particle account of this Homey. */
export class Account {
  private login: Login | undefined;
  private current: Cloud | undefined;
  private hasExpired = false;

  constructor(private readonly options: AccountOptions) {
    const saved = options.settings.get(ACCOUNT_KEY);
    if (saved?.version === 1 && typeof saved.token === 'string') this.login = saved;
  }

  get state(): AccountState {
    if (!this.login) return 'logged_out';
    return this.hasExpired ? 'expired' : 'logged_in';
  }

  get username(): string | null {
    return this.login?.username ?? null;
  }

  get webhookSecret(): string {
    return this.login?.webhookSecret ?? '';
  }

  /** Throws when there is no working login. */
  get cloud(): Cloud {
    if (this.state !== 'logged_in') throw new ParticleError(this.state);
    this.current ??= this.connect(this.login?.token);
    return this.current;
  }

  /** Gives the function that takes the two-factor code, if the account needs one. */
  async logIn(typedUsername: string, password: string): Promise<((code: string) => Promise<void>) | undefined> {
    const username = typedUsername.trim();
    // Ten failures in a row lock the user's address out, so none is spent on an empty form.
    if (!username || !password) throw new ParticleError('wrong_password');
    const finish = async (result: LoginResult): Promise<void> => {
      if (!('token' in result)) throw new ParticleError('wrong_code');
      await this.adopt(result.token, username);
    };

    const result = await this.connect().logIn(username, password);
    if ('mfaToken' in result) return async (code) => finish(await this.connect().sendCode(result.mfaToken, code));
    await finish(result);
    return undefined;
  }

  async useToken(pasted: string): Promise<void> {
    const token = tidyToken(pasted);
    if (!/^[!-~]+$/.test(token)) throw new ParticleError('wrong_token');
    await this.connect(token).listBoards().catch((error) => {
      throw hasCode(error, 'expired') ? new ParticleError('wrong_token') : error;
    });
    if (token !== this.login?.token || this.hasExpired) await this.adopt(token, null);
  }

  /** Fails, and keeps the login, when the cloud cannot be told: a forgotten token would stay valid for ever. */
  async logOut(): Promise<void> {
    await this.withdraw().catch((error) => {
      throw new ParticleError('not_logged_out', {}, error);
    });
    this.change(undefined);
  }

  private async adopt(token: string, username: string | null): Promise<void> {
    // The new login works, which matters more than what the old one leaves behind.
    if (token !== this.login?.token) await this.withdraw().catch(() => {});
    this.change({ version: 1, token, username, webhookSecret: randomBytes(24).toString('hex') });
  }

  private async withdraw(): Promise<void> {
    if (this.state !== 'logged_in') return;
    const { cloud } = this;
    const unlessRefused = (error: unknown): void => {
      if (isPassing(error) && this.state === 'logged_in') throw error;
    };
    await this.options.cleanUp(cloud).catch(unlessRefused);
    if (this.username !== null) await cloud.deleteToken().catch(unlessRefused);
  }

  private change(login: Login | undefined): void {
    if (login) this.options.settings.set(ACCOUNT_KEY, login);
    else this.options.settings.unset(ACCOUNT_KEY);
    this.current?.abort();
    this.current = undefined;
    this.login = login;
    this.hasExpired = false;
    this.options.onChange();
  }

  private connect(token?: string): Cloud {
    const { clock, configuredAddress, onChange } = this.options;
    const cloud: Cloud = new Cloud({
      address: cloudAddress(configuredAddress()),
      clock,
      token,
      onExpired: () => {
        if (cloud !== this.current || this.hasExpired) return;
        this.hasExpired = true;
        onChange();
      },
    });
    return cloud;
  }
}
