import type { App } from '../homey/app';

/** Lets go of what can be missed when Homey warns that the app uses too much memory. */
export class Memory {
  warnings = 0;
  private readonly releases: Array<() => void> = [];

  constructor({ homey }: Pick<App, 'homey'>) {
    homey.on('memwarn', () => {
      this.warnings++;
      for (const release of this.releases) release();
    });
  }

  onWarning(release: () => void): void {
    this.releases.push(release);
  }
}
