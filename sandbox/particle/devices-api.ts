import type { SimulatedBoard } from './board';
import type { Reply } from './logins';

/** Particle's table of status codes, and what people report that it really sends. */
const FAILURES = {
  documented: { unknown: 400, offline: 404, slow: 408 },
  reported: { unknown: 404, offline: 400, slow: 200 },
};

export type StatusCodes = keyof typeof FAILURES;

function typeOf(value: unknown): string {
  if (typeof value === 'number') return 'int32';
  return typeof value === 'boolean' ? 'bool' : 'string';
}

export function deviceInfo(board: SimulatedBoard): object {
  const runs = board.online && !board.safeMode;
  return {
    id: board.id,
    name: board.name,
    online: board.online,
    status: board.safeMode ? 'safe_mode' : 'normal',
    system_firmware_version: board.osVersion,
    functions: runs ? [...board.functions.keys()] : [],
    variables: Object.fromEntries(runs ? [...board.variables].map(([name, value]) => [name, typeOf(value)]) : []),
  };
}

export function boardFailure(codes: StatusCodes, kind: 'unknown' | 'offline' | 'slow'): Reply {
  return { status: FAILURES[codes][kind], body: { ok: false, error: kind === 'unknown' ? 'Not found' : 'Timed out.' } };
}

/** Reads a variable, or calls a function when there is an argument. */
export async function askBoard(board: SimulatedBoard, codes: StatusCodes, name: string, argument?: string): Promise<Reply> {
  if (!board.online) return boardFailure(codes, 'offline');
  if (board.safeMode || !(argument === undefined ? board.variables : board.functions).has(name)) return boardFailure(codes, 'unknown');
  const body = argument === undefined
    ? { name, result: board.read(name), coreInfo: { deviceID: board.id, connected: true } }
    : { id: board.id, name: board.name, connected: true, return_value: await board.call(name, argument) };
  return { status: 200, body };
}
