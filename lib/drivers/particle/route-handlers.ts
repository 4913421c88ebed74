import type { RouteInput } from '../../api/route';
import { readKnownFields } from '../../input/objects';
import { readTrimmed } from '../../input/text';
import type { Board } from './board/board';
import { changeSetting, listSettings, readSetting } from './board/board-settings';
import type { AccountState } from './cloud/account';
import { explain, ParticleError, Translator } from './errors';
import type { Hub } from './hub';

export { explained } from './errors';

export interface BoardSummary {
  id: string;
  name: string;
  /** Why it cannot be reached. */
  problem: string | null;
  hasSettings: boolean;
}

export interface ParticleSummary {
  account: AccountState;
  /** Null for a pasted token. */
  username: string | null;
  webhookProblem: string | null;
  boards: BoardSummary[];
}

function findBoard({ boards }: Hub, typed: unknown): Board {
  const id = String(typed ?? '').trim().toLowerCase();
  const board = boards.get(id);
  if (!board) throw new ParticleError('unknown_board', { id });
  return board;
}

/** It asks the cloud nothing. */
function summarise({ account, boards, webhook }: Hub, homey: Translator): ParticleSummary {
  return {
    account: account.state,
    username: account.username,
    webhookProblem: webhook.problem ? explain(homey, webhook.problem) : null,
    boards: [...boards.values()].map(({ id, name, outage, description }) => ({
      id,
      name,
      problem: outage ? explain(homey, outage) : null,
      hasSettings: Boolean(description?.settings.length),
    })),
  };
}

export const handlers = {
  summary: (hub, _input, homey) => summarise(hub, homey),
  async logOut(hub, _input, homey) {
    await hub.account.logOut();
    return summarise(hub, homey);
  },
  listSettings: (hub, { query }) => listSettings(findBoard(hub, query.board)),
  readSetting: (hub, { query }) => readSetting(findBoard(hub, query.board), readTrimmed(query.name, 'setting')),
  changeSetting(hub, { body }) {
    const { board, name, value } = readKnownFields(body, ['board', 'name', 'value']);
    return changeSetting(findBoard(hub, board), readTrimmed(name, 'setting'), value);
  },
} satisfies Record<string, (hub: Hub, input: RouteInput, homey: Translator) => unknown>;
