import type { Attribute } from './model';
import { decodeNumber, encodeValue, Frame, GLOBAL, isAnalog, sizeOf, STATUS, Status, uint16 } from './zcl';

export interface LiveAttribute extends Attribute {
  endpoint: number;
  /** Repeats its report at the longest interval that was asked for. */
  heartbeat?: NodeJS.Timeout;
}

export type Answer = Pick<Frame, 'command' | 'payload'>;
type Find = (id: number) => LiveAttribute | undefined;
type Accept = (attribute: LiveAttribute, longestSeconds: number) => void;

export function defaultResponse(request: Frame, status: Status): Answer {
  return { command: GLOBAL.defaultResponse, payload: Buffer.of(request.command, STATUS[status]) };
}

/** An answer lists only the failures, or is a single byte of success. */
function listing(command: number, failures: Buffer[]): Answer {
  return { command, payload: failures.length > 0 ? Buffer.concat(failures) : Buffer.of(STATUS.SUCCESS) };
}

export function read(payload: Buffer, find: Find): Answer {
  const records: Buffer[] = [];
  for (let at = 0; at < payload.length; at += 2) {
    const attribute = find(payload.readUInt16LE(at));
    records.push(payload.subarray(at, at + 2), Buffer.of(attribute ? STATUS.SUCCESS : STATUS.UNSUPPORTED_ATTRIBUTE));
    if (attribute) records.push(encodeValue(attribute.type, attribute.value));
  }
  return { command: GLOBAL.readResponse, payload: Buffer.concat(records) };
}

function mismatch(attribute: Attribute | undefined, type: number): Status | undefined {
  if (!attribute) return 'UNSUPPORTED_ATTRIBUTE';
  return attribute.type === type ? undefined : 'INVALID_DATA_TYPE';
}

function unwritable({ writable }: Attribute, value: number): Status | undefined {
  if (!writable) return 'READ_ONLY';
  return value < writable[0] || value > writable[1] ? 'INVALID_VALUE' : undefined;
}

export function write(payload: Buffer, find: Find, refusal?: Status): Answer {
  const failures: Buffer[] = [];
  for (let rest = payload; rest.length > 0; rest = rest.subarray(3 + sizeOf(rest.readUInt8(2)))) {
    const [id, type] = [rest.readUInt16LE(0), rest.readUInt8(2)];
    const attribute = find(id);
    const value = decodeNumber(type, rest.subarray(3));
    const status = refusal ?? mismatch(attribute, type) ?? (attribute && unwritable(attribute, value));
    if (status) failures.push(Buffer.of(STATUS[status]), uint16(id));
    else if (attribute) attribute.value = value;
  }
  return listing(GLOBAL.writeResponse, failures);
}

export function configure(payload: Buffer, find: Find, accept: Accept, refusal?: Status): Answer {
  const failures: Buffer[] = [];
  for (let rest = payload; rest.length > 0;) {
    const [id, type] = [rest.readUInt16LE(1), rest.readUInt8(3)];
    const attribute = find(id);
    const [least, most] = [rest.readUInt16LE(4), rest.readUInt16LE(6)];
    const unreportable = attribute?.unreportable ? 'UNREPORTABLE_ATTRIBUTE' : undefined;
    const status = refusal ?? mismatch(attribute, type) ?? unreportable ?? (most !== 0 && most < least ? 'INVALID_VALUE' : undefined);
    if (status) failures.push(Buffer.of(STATUS[status], 0), uint16(id));
    else if (attribute) accept(attribute, most);
    rest = rest.subarray(8 + (isAnalog(type) ? sizeOf(type) : 0));
  }
  return listing(GLOBAL.configureResponse, failures);
}
