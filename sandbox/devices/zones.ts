import { uuidOf } from '../ids';
import { findOne } from '../values';

export interface Zone {
  readonly id: string;
  name: string;
  parent: Zone | null;
}

export interface ZoneOptions {
  name: string;
  /** Default: the zone `Home`, which every home has. */
  parent?: string | Zone;
}

/** The zones of a home, as a tree. */
export class Zones {
  readonly root: Zone = { id: uuidOf('zone', 0), name: 'Home', parent: null };
  private readonly zones = new Set([this.root]);
  private added = 0;

  get all(): Zone[] {
    return [...this.zones];
  }

  find(wanted: string | Zone = this.root): Zone {
    return findOne('zone', this.all, wanted);
  }

  add({ name, parent }: ZoneOptions): Zone {
    this.added += 1;
    const zone = { id: uuidOf('zone', this.added), name, parent: this.find(parent) };
    this.zones.add(zone);
    return zone;
  }

  /** What was in the zone is in its parent from then on. */
  remove(wanted: string | Zone): void {
    const zone = this.find(wanted);
    if (zone === this.root) throw new Error('The top zone cannot be removed');
    this.zones.delete(zone);
  }

  /** The zone itself or, if it has been removed, the nearest above it. */
  existing(zone: Zone): Zone {
    return this.zones.has(zone) ? zone : this.existing(zone.parent ?? this.root);
  }
}
