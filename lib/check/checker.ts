import { setImmediate as breathe } from 'node:timers/promises';
import type { App } from '../homey/app';
import { isPattern, readName } from '../input/names';
import { deviceQueues, eventSources } from './device-queues';
import { FindingNotices } from './finding-notices';
import { type Findings, type FlowOfQueue, idOf, isExcused, toFinding } from './findings';
import { type Mistake, Mistakes } from './mistakes';
import { readFlows, type Reading, readSavedArguments } from './reading';
import { Recent } from './recent';
import { Remembered } from './remembered';
import { marks, roleOf } from './roles';
import { UseIndex } from './use-index';
import type { Flow } from './uses';

export type Needs = Pick<App, 'homey' | 'queues' | 'notices' | 'memory' | 'storage' | 'triggers' | 'webApi'>;

interface Checked {
  source: Reading['source'];
  index: UseIndex;
  mistakes: Mistake[];
}

const LONGEST_BLOCK_MS = 10;

async function check(app: Needs): Promise<Checked> {
  const { clock } = app.queues;
  const { source, uses, gone } = await readFlows(app);
  const sources = eventSources(app.homey);
  const index = new UseIndex(uses, sources.map(({ queue }) => queue));
  const rules = new Mistakes({ index, gone, deviceQueues: deviceQueues(app.homey), eventSources: sources });
  const mistakes: Mistake[] = [];
  let breathedAt = -Infinity;
  for (const group of index.groups) {
    if (clock.now() - breathedAt > LONGEST_BLOCK_MS) breathedAt = await breathe().then(() => clock.now());
    mistakes.push(...rules.in(group));
  }
  return { source, index, mistakes };
}

/** Answers from what was last read, and reads again when that is out of date. */
export class Checker {
  readonly remembered: Remembered;
  private readonly checked: Recent<Checked>;
  private readonly names: Recent<string[]>;
  private readonly notices: FindingNotices;

  constructor(private readonly app: Needs) {
    const { clock } = app.queues;
    this.remembered = new Remembered(app);
    this.notices = new FindingNotices(app, this.remembered, async () => (await this.standing(true)).mistakes);
    this.checked = new Recent(clock, () => check(app));
    this.names = new Recent(clock, async () => {
      return [...new Set((await readSavedArguments(app)).flatMap(({ queue }) => queue ?? []))].filter((name) => !isPattern(name));
    });
    app.memory.onWarning(() => this.checked.forget());
  }

  flowsChanged(): void {
    this.checked.forget();
    this.names.forget();
    this.notices.cancel();
  }

  queueNames(): Promise<string[]> {
    return this.names.get();
  }

  async findings(fresh: boolean): Promise<Findings> {
    const { mistakes, dismissed, source } = await this.standing(fresh);
    return { findings: mistakes.map((mistake) => toFinding(this.app.homey, mistake)), dismissed, source };
  }

  async flowsOf(name: unknown): Promise<FlowOfQueue[]> {
    const { source, index } = await this.checked.get();
    const flows = new Map<Flow, FlowOfQueue>();
    for (const use of source === 'flows' ? index.naming(readName(name)) : []) {
      const known = flows.get(use.flow) ?? { ...use.flow, roles: [], marks: false };
      flows.set(use.flow, { ...known, roles: [...new Set([...known.roles, roleOf(use)])], marks: known.marks || marks(use) });
    }
    return [...flows.values()];
  }

  private async standing(fresh: boolean): Promise<{ mistakes: Mistake[]; dismissed: number; source: Reading['source'] }> {
    if (fresh) this.checked.forget();
    const { source, mistakes: suspected } = await this.checked.get();
    const all = suspected.filter((mistake) => !isExcused(this.app, mistake));
    const mistakes = all.filter((mistake) => !this.remembered.isDismissed(idOf(mistake)));
    // The cards alone do not show every mistake, so one that they miss is not mended.
    if (source === 'flows') this.remembered.keepToldOf(all.map(idOf));
    this.notices.tellLater(mistakes);
    return { mistakes, dismissed: all.length - mistakes.length, source };
  }
}
