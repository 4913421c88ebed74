import { isDoor } from '../../../devices/capabilities';
import type { Board } from './board';
import { capabilityId } from '../protocol/catalog';
import type { InstanceDescription } from '../protocol/description';
import { DIALECTS, STORED_AS_INTEGER, Value } from '../protocol/dialects';
import { hasCode, ParticleError } from '../errors';
import { Conversation } from './conversation';
import type { Action } from '../protocol/variables';

/** A door must not open late. */
const DOOR_PATIENCE_SECONDS = 5;
/** The time that a board gets to carry out a command whose answer never came. */
const LATE_COMMAND_SECONDS = 15;

/** The part of a board that is one Homey device. */
export class BoardInstance {
  constructor(readonly board: Board, readonly id: string) {}

  /** Undefined when the board's firmware no longer has this instance. */
  get description(): InstanceDescription | undefined {
    return this.board.description?.instances.find(({ id }) => id === this.id);
  }

  get actions(): Action[] {
    return this.board.description?.actions.filter(({ instance }) => instance === this.id) ?? [];
  }

  /** The board's own spelling of a capability, if it declares it. */
  nameOf(capability: string): string | undefined {
    return this.description?.capabilities.find((name) => capabilityId(name) === capability);
  }

  /** Resolves when the report has come in. */
  async get(capability: string): Promise<void> {
    await Conversation.hold(this.board, (conversation) => (
      conversation.getOrSetAndHear(this.id, this.nameOf(capability) ?? capability)
    ));
  }

  set(capability: string, value: Value): Promise<void> {
    return Conversation.hold(this.board, async (conversation) => {
      const { dialect } = conversation.description;
      const name = this.nameOf(capability) ?? capability;
      const code = await conversation.getOrSet(this.id, name, DIALECTS[dialect].encode(value, capability));
      if (dialect === 'library' && code === STORED_AS_INTEGER && typeof value === 'number' && !Number.isInteger(value)) {
        throw new ParticleError('whole_numbers', { name, value: String(value) });
      }
    }, isDoor(capability) ? DOOR_PATIENCE_SECONDS : undefined).catch((error) => {
      if (hasCode(error, 'timeout', 'no_answer', 'unreachable')) this.board.checks.catchUp(LATE_COMMAND_SECONDS);
      throw error;
    });
  }

  act(handle: string): Promise<void> {
    return Conversation.hold(this.board, async (conversation) => {
      // The library's HomeyAct reports success whatever it is asked.
      if (!this.actions.some((action) => action.handle === handle)) throw new ParticleError('unknown_action', { name: handle });
      const code = await conversation.call('HomeyAct', { i: this.id, a: handle });
      if (code < 1) throw new ParticleError('refused', { name: handle, code: String(code) });
    });
  }
}
