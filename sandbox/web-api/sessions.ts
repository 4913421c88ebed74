import { randomBytes } from 'node:crypto';

import { HttpError } from '../server/http';

const UNUSED_LIFETIME_MS = 14 * 86_400_000;

/** Athom's list of 2019. `homey.logic` has since become read-only, and moods have been added. */
export const APP_SCOPES = [
  'alarm', 'app.control', 'app.readonly', 'device.control', 'device.readonly', 'flow.readonly', 'geolocation.readonly',
  'insights.readonly', 'logic.readonly', 'mood.readonly', 'presence.readonly', 'speech', 'system.readonly', 'updates.readonly',
  'user.readonly', 'user.self', 'zone.readonly',
].map((scope) => `homey.${scope}`);

/** A scope covers its dotted children. */
export function covers(scopes: string[], wanted: string): boolean {
  return scopes.some((scope) => wanted === scope || wanted.startsWith(`${scope}.`));
}

/** The logins of the running app. */
export class Sessions {
  /** How many tokens have been handed out. */
  opened = 0;
  private readonly lastUse = new Map<string, number>();
  private ofStoppedApp = new Set<string>();

  open(): string {
    const token = randomBytes(24).toString('hex');
    this.opened += 1;
    this.lastUse.set(token, performance.now());
    return token;
  }

  use(token: string): void {
    if (!token) throw new HttpError(401, 'Missing Session');
    if (performance.now() - (this.lastUse.get(token) ?? -Infinity) >= UNUSED_LIFETIME_MS) throw new HttpError(401, 'Session Not Found');
    this.lastUse.set(token, performance.now());
  }

  expire(): void {
    this.lastUse.clear();
  }

  appStopped(): void {
    this.ofStoppedApp = new Set(this.lastUse.keys());
    this.expire();
  }

  isOfStoppedApp(token: string): boolean {
    return this.ofStoppedApp.has(token);
  }
}
