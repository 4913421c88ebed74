import type Homey from 'homey';
import { QueueError } from '../input/errors';
import { labelOf } from '../input/labels';

type Translator = Pick<Homey.App['homey'], '__'>;

function quotedLabel(homey: Translator, field: string, id: string): string | undefined {
  const label = labelOf(field, id);
  return label && `"${homey.__(label)}"`;
}

/** What to tell the user. An error that is not the engine's is taken to be in their language already. */
export function explain(homey: Translator, error: unknown): string {
  if (!(error instanceof QueueError)) return error instanceof Error ? error.message : String(error);
  const { field, ...details } = error.details;
  const tags = Object.fromEntries(Object.entries(details).map(([tag, value]) => [tag, String(value)]));
  if (field) {
    tags.field = quotedLabel(homey, 'setting', field) ?? (homey.__(`fields.${field}`) || field);
    tags.choices &&= tags.choices.split(',').map((id) => quotedLabel(homey, field, id) ?? id).join(', ');
  }
  return homey.__(`errors.${error.code}`, tags);
}

/** Runs `work` at once, and rejects with an error that a user can read. */
export async function translatingErrors<Result>(homey: Translator, work: () => Result): Promise<Awaited<Result>> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof QueueError ? new Error(explain(homey, error), { cause: error }) : error;
  }
}
