import type Homey from 'homey';
import { type Fields, readObject } from '../input/objects';

/** A small JSON value that one part of the app keeps in the saved settings. */
export interface SavedSection {
  /** Undefined when nothing was saved. The caller checks what it gets. */
  read(): unknown;
  write(value: unknown): void;
}

/** Gives what `read` makes of the saved fields, or of none if it refuses them. They stay saved until the next write. */
export function loadSection<Value>(homey: Homey.App['homey'], section: SavedSection, read: (saved: Fields) => Value): Value {
  try {
    return read(readObject(section.read() ?? {}, 'settings'));
  } catch (error) {
    homey.error('A saved setting cannot be read, so its default applies:', error);
    return read({});
  }
}
