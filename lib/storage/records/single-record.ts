import type { Change } from '../database/database';
import type { RecordSource } from './records';

/** One record that is made when it is written. It goes along with a write when it has changes, or else when `isDue` says so. */
export class SingleRecord implements RecordSource {
  hasChanges = false;

  constructor(private readonly key: string, private readonly make: () => object | null, private readonly isDue = () => false) {}

  changes(): Change[] {
    return this.hasChanges || this.isDue() ? this.all() : [];
  }

  forgetChanges(): void {
    this.hasChanges = false;
  }

  all(): Change[] {
    const record = this.make();
    return record ? [[this.key, record]] : [];
  }
}
