import type { App } from '../homey/app';
import { idOf, wordingOf } from './findings';
import type { Mistake } from './mistakes';
import type { Remembered } from './remembered';

/** A user who is still building gets no notice for what is half done. */
const LASTED_MS = 3 * 60_000;
/** More at once would bury the timeline, so the rest is only counted. */
const MOST_NOTICES = 3;

/** Gives one notice for each finding that lasts. It holds a timer only while one is due. */
export class FindingNotices {
  private cancelTimer: (() => void) | null = null;

  constructor(
    private readonly app: Pick<App, 'homey' | 'queues' | 'notices'>,
    private readonly remembered: Remembered,
    private readonly checkAgain: () => Promise<Mistake[]>,
  ) {}

  tellLater(mistakes: Mistake[]): void {
    const untold = new Set(mistakes.map(idOf).filter((id) => !this.remembered.wasTold(id)));
    if (untold.size === 0 || this.cancelTimer) return;
    this.cancelTimer = this.app.queues.clock.after(LASTED_MS, () => {
      this.tellOf(untold).catch((error) => this.app.homey.error(error));
    });
  }

  cancel(): void {
    this.cancelTimer?.();
    this.cancelTimer = null;
  }

  private async tellOf(ids: Set<string>): Promise<void> {
    const { homey, notices } = this.app;
    const mistakes = await this.checkAgain().finally(() => this.cancel());
    const lasted = mistakes.filter((mistake) => ids.has(idOf(mistake)));
    for (const mistake of lasted.slice(0, MOST_NOTICES)) {
      const { key, tags } = wordingOf(homey, mistake);
      notices.tell(key, idOf(mistake), tags);
    }
    const rest = lasted.slice(MOST_NOTICES);
    if (rest[0]) notices.tell('check.more', idOf(rest[0]), { count: rest.length });
    this.remembered.noteTold(lasted.map(idOf));
    this.tellLater(mistakes);
  }
}
