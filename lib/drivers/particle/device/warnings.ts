import { blockedCapabilities, unknownCapabilities } from '../protocol/capabilities';
import type { Description, InstanceDescription } from '../protocol/description';
import { explain, Translator } from '../errors';
import type { BoardInstance } from '../board/board-instance';

/** What a device lacks of what its board declares, in the user's words. */
export function omissions(homey: Translator, { unreadable }: Description, instance: InstanceDescription): string[] {
  const unknown = unknownCapabilities(instance.capabilities);
  return [
    ...unknown.length > 0 ? [homey.__('particle.warnings.unknown_capabilities', { names: unknown.join(', ') })] : [],
    ...unreadable.map((variable) => homey.__('particle.warnings.unreadable', { variable })),
  ];
}

/** The most pressing thing that is wrong with a device which can still be used. */
export function warningFor(homey: Translator, { board, id, description }: BoardInstance, present: string[]): string | null {
  const { trouble } = board.context;
  if (board.outage) return null;
  if (trouble) return homey.__('particle.warnings.no_events', { reason: explain(homey, trouble) });
  if (board.flaw) return explain(homey, board.flaw);
  if (!board.description) return null;
  if (!description) return homey.__('particle.errors.no_such_instance', { instance: id });
  const blocked = blockedCapabilities(description.capabilities, present).map((names) => homey.__('particle.warnings.rival', names));
  return [...blocked, ...omissions(homey, board.description, description)].join(' ') || null;
}
