import type Homey from 'homey';

export type HomeyInstance = Homey.App['homey'];

// Each has a text under `storage` in the locales.

/** Keeps something from being saved, for as long as it lasts. */
export type Problem = 'settings_newer' | 'settings_not_saved' | 'no_sqlite' | 'messages_newer' | 'messages_not_read' | 'messages_not_saved';
/** Has been dealt with, but may have cost the user something. */
export type Incident = 'settings_damaged' | 'messages_damaged';

const DAY_MS = 86_400_000;

/** Tells the user what went wrong, on the timeline. A fault that comes and goes is told once a day. */
export class Problems {
  private readonly current = new Set<Problem>();
  private readonly toldAt = new Map<Problem | Incident, number>();

  constructor(private readonly homey: HomeyInstance, private readonly now: () => number) {}

  get text(): string | null {
    return [...this.current].map((problem) => this.explain(problem)).join(' ') || null;
  }

  explain(what: Problem | Incident): string {
    return this.homey.__(`storage.${what}`);
  }

  raise(problem: Problem, cause?: unknown): void {
    if (this.current.has(problem)) return;
    this.current.add(problem);
    this.tell(problem, cause);
  }

  clear(problem: Problem): void {
    this.current.delete(problem);
  }

  tell(what: Problem | Incident, cause: unknown = ''): void {
    if (this.now() < (this.toldAt.get(what) ?? -Infinity) + DAY_MS) return;
    this.toldAt.set(what, this.now());
    this.homey.error(`Storage: ${what}`, cause);
    this.homey.notifications.createNotification({ excerpt: this.explain(what) }).catch((error) => this.homey.error(error));
  }
}
