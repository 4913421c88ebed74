/** Thrown by a capability listener whose command was only stored for a sleeping node. */
export class StoredForLater extends Error {
  override readonly name = 'StoredForLater';
}
