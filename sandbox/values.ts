export type Values = Record<string, unknown>;

/** What is left of a value after it has travelled between Homey and the app. */
export function jsonCopy<T>(value: T): T {
  const text = JSON.stringify(value);
  return text === undefined ? undefined as T : JSON.parse(text);
}

export function isRecord(value: unknown): value is Values {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A value as an error message shows it. */
export function show(value: unknown): string {
  const text = (typeof value === 'number' ? undefined : JSON.stringify(value)) ?? String(value);
  return text.length > 60 ? `${text.slice(0, 60)}…` : text;
}

/** The one item that is meant, by its name or by itself. */
export function findOne<T extends { name: string }>(kind: string, items: T[], wanted: unknown): T {
  const [found, other] = items.filter((item) => item === wanted || item.name === wanted);
  if (!found) throw new Error(`there is no ${kind} ${show(wanted)}`);
  if (other) throw new Error(`more than one ${kind} is called ${show(wanted)}`);
  return found;
}

/** Appends to a list that keeps its latest 1,000 entries, so that a home can run for months. */
export function remember<T>(list: T[], entry: T): void {
  if (list.push(entry) > 1000) list.shift();
}
