import type { Checker, Needs } from './checker';
import { eventSources } from './device-queues';
import type { Findings, FlowOfQueue } from './findings';
import { queueCards, savedArguments } from './queue-cards';

/** Saving one Flow changes several cards, and one reading serves them all. */
const SETTLE_MS = 5000;

/** Names the mistakes in the user's Flows. The check itself loads on first use. */
export class FlowCheck {
  private loaded: Checker | null = null;
  private isDue = false;

  constructor(private readonly app: Needs) {
    for (const { kind, card } of queueCards(app)) {
      card.on('update', () => {
        this.loaded?.flowsChanged();
        if (kind === 'triggers') this.checkIfAnythingActs();
        else this.checkSoon();
      });
    }
    app.queues.on('stuck', () => this.checkSoon());
    // Homey may have switched a Flow off for starting too often.
    app.triggers.onHeavyLoad(() => this.checkSoon());
  }

  /** Cheap to ask often. With `fresh` it reads the Flows again, however recent the last reading is. */
  findings({ fresh = false } = {}): Promise<Findings> {
    return this.checker.findings(fresh);
  }

  /** The Flows that name this queue, or a pattern that matches it. */
  flowsOf(name: unknown): Promise<FlowOfQueue[]> {
    return this.checker.flowsOf(name);
  }

  /** The queues that any Flow names. */
  queueNames(): Promise<string[]> {
    return this.checker.queueNames();
  }

  dismiss(id: unknown): void {
    this.checker.remembered.dismiss(id);
  }

  restoreDismissed(): void {
    this.checker.remembered.restoreDismissed();
  }

  /** Flows that only listen hold no mistake unless a device sends them events, so they are no reason to use the Web API. */
  private checkIfAnythingActs(): void {
    Promise.all(queueCards(this.app).filter(({ kind }) => kind !== 'triggers').map(savedArguments))
      .then((saved) => (saved.flat().length > 0 || eventSources(this.app.homey).length > 0) && this.checkSoon())
      .catch(() => this.checkSoon());
  }

  private checkSoon(): void {
    if (this.isDue) return;
    this.isDue = true;
    this.app.queues.clock.after(SETTLE_MS, () => {
      this.isDue = false;
      this.findings({ fresh: true }).catch((error) => this.app.homey.error(error));
    });
  }

  private get checker(): Checker {
    // eslint-disable-next-line global-require -- Until a Flow changes or a page opens, there is nothing to check.
    const module: { Checker: typeof Checker } = require('./checker');
    this.loaded ??= new module.Checker(this.app);
    return this.loaded;
  }
}
