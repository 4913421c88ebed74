/** The name in what a card's picker gives. A route may send the plain name instead, which comes back as it is. */
export function pickedName(value: unknown): unknown {
  return typeof value === 'object' && value !== null && 'name' in value ? value.name : value;
}
