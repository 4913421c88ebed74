import type Homey from 'homey';
import type { Notices } from '../homey/notices';

export type HomeyInstance = Homey.App['homey'];

// Each has a text under `storage` in the locales.

/** Keeps something from being saved, for as long as it lasts. */
export type Problem = 'settings_newer' | 'settings_not_saved' | 'no_sqlite' | 'messages_newer' | 'messages_not_read' | 'messages_not_saved';
/** Has been dealt with, but may have cost the user something. */
export type Incident = 'settings_damaged' | 'messages_damaged';

/** Tells the user what went wrong, on the timeline. */
export class Problems {
  private readonly current = new Set<Problem>();

  constructor(private readonly homey: HomeyInstance, private readonly notices: Notices) {}

  get text(): string | null {
    return [...this.current].map((problem) => this.explain(problem)).join(' ') || null;
  }

  explain(what: Problem | Incident): string {
    return this.homey.__(`storage.${what}`);
  }

  /** For what is only done when it can be saved. */
  explainRefusal(cause: Problem | 'check_space'): string {
    return `${this.homey.__('storage.refused')} ${this.homey.__(`storage.${cause}`)}`;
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
    this.homey.error(`Storage: ${what}`, cause);
    this.notices.tell(`storage.${what}`, '');
  }
}
