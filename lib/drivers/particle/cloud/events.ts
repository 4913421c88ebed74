/** The name under which boards publish their reports. */
export const REPORT_EVENT = 'Homey';

export interface BoardEvent {
  board: string;
  name: string;
  data: string;
  /** By the cloud's clock, in milliseconds. NaN when the cloud does not say. */
  publishedAt: number;
}

/** Reads an event of the stream, or the body of a webhook's delivery, where the name is called `event`. */
export function readEvent(raw: unknown): BoardEvent | undefined {
  const { coreid, event, name = event, data, published_at: time } = Object(raw) as Record<string, unknown>;
  if (typeof coreid !== 'string' || typeof name !== 'string' || typeof data !== 'string') return undefined;
  return { board: coreid, name, data, publishedAt: Date.parse(String(time)) };
}
