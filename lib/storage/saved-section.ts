/** A small JSON value that one part of the app keeps in the saved settings. */
export interface SavedSection {
  /** Undefined when nothing was saved. The caller checks what it gets. */
  read(): unknown;
  write(value: unknown): void;
}
