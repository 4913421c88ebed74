import type { Board } from './board';
import type { Cloud } from '../cloud/cloud';
import type { Description } from '../protocol/description';
import { DIALECTS, Value } from '../protocol/dialects';
import { ParticleError } from '../errors';
import type { Scalar } from '../protocol/loose-json';
import { Timer } from '../timer';

const REPORT_SECONDS = 5;

/** The ways to call a board's functions, while no other caller can. */
export class Conversation {
  private constructor(private readonly board: Board, readonly cloud: Cloud, readonly description: Description) {}

  static hold<T>(board: Board, work: (conversation: Conversation) => Promise<T>, patience?: number): Promise<T> {
    return board.call(async (cloud) => {
      if (!board.description) throw board.flaw ?? new ParticleError('not_read_yet');
      return work(new Conversation(board, cloud, board.description));
    }, patience);
  }

  /** Gives what the function returned. */
  async call(name: string, argument: Record<string, Value>): Promise<number> {
    const text = JSON.stringify(argument);
    const max = this.description.argumentBytes;
    if (Buffer.byteLength(text) > max) throw new ParticleError('too_long', { text, max: String(max) });
    return this.cloud.callFunction(this.board.id, name, text);
  }

  /** Calls HomeyGet, or HomeySet when there is a value, and turns a failure code into an error. */
  async getOrSet(instance: string, name: string, value?: Value): Promise<number> {
    const { instanceKey, failures } = DIALECTS[this.description.dialect];
    const argument = { [instanceKey]: instance, c: name };
    const code = await (value === undefined ? this.call('HomeyGet', argument) : this.call('HomeySet', { ...argument, v: value }));
    if (code > 0) return code;
    throw new ParticleError(failures[code] ?? 'refused', { name, instance, code: String(code) });
  }

  /** The same, but gives the value that the board reports. That may come in before the call returns, or after. */
  async getOrSetAndHear(instance: string, name: string, value?: Value): Promise<Scalar> {
    const { board } = this;
    const timeLimit = new Timer(board.context.clock);
    let heard: Scalar | undefined;
    let wake = (): void => {};
    board.onReading = (reading) => {
      if (reading.instance !== instance || reading.name.toLowerCase() !== name.toLowerCase()) return;
      heard = reading.value;
      wake();
    };

    try {
      await this.getOrSet(instance, name, value);
      if (heard === undefined) {
        await new Promise<void>((resolve) => {
          wake = resolve;
          timeLimit.set(REPORT_SECONDS, resolve);
        });
      }
    } finally {
      timeLimit.clear();
      board.onReading = undefined;
    }
    if (heard === undefined) throw new ParticleError('no_report', { name });
    return heard;
  }
}
