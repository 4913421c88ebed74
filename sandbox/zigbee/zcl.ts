// The Zigbee Cluster Library's bytes. This shares no code with zigbee-clusters, so that each checks the other.

export const GLOBAL = {
  read: 0x00,
  readResponse: 0x01,
  write: 0x02,
  writeResponse: 0x04,
  configure: 0x06,
  configureResponse: 0x07,
  report: 0x0a,
  defaultResponse: 0x0b,
} as const;

export const STATUS = {
  SUCCESS: 0x00,
  FAILURE: 0x01,
  UNSUP_CLUSTER_COMMAND: 0x81,
  UNSUP_GENERAL_COMMAND: 0x82,
  UNSUPPORTED_ATTRIBUTE: 0x86,
  INVALID_VALUE: 0x87,
  READ_ONLY: 0x88,
  INSUFFICIENT_SPACE: 0x89,
  UNREPORTABLE_ATTRIBUTE: 0x8c,
  INVALID_DATA_TYPE: 0x8d,
  UNSUPPORTED_CLUSTER: 0xc3,
} as const;
export type Status = keyof typeof STATUS;

export const TYPE = {
  bool: 0x10,
  map8: 0x18,
  map16: 0x19,
  uint8: 0x20,
  uint16: 0x21,
  uint24: 0x22,
  uint48: 0x25,
  int16: 0x29,
  enum8: 0x30,
  string: 0x42,
} as const;

export type Value = number | string;

export interface Frame {
  /** A command of one cluster, as opposed to one of `GLOBAL`. */
  specific: boolean;
  toClient: boolean;
  noDefaultResponse: boolean;
  manufacturer?: number;
  sequence: number;
  command: number;
  payload: Buffer;
}

export function uint16(value: number): Buffer {
  return Buffer.of(value & 0xff, value >> 8);
}

export function decodeFrame(bytes: Buffer): Frame {
  const control = bytes.readUInt8(0);
  const manufacturer = control & 0x04 ? bytes.readUInt16LE(1) : undefined;
  const rest = bytes.subarray(manufacturer === undefined ? 1 : 3);
  return {
    specific: Boolean(control & 0x01),
    toClient: Boolean(control & 0x08),
    noDefaultResponse: Boolean(control & 0x10),
    manufacturer,
    sequence: rest.readUInt8(0),
    command: rest.readUInt8(1),
    payload: rest.subarray(2),
  };
}

export function encodeFrame({ specific, toClient, noDefaultResponse, manufacturer, sequence, command, payload }: Frame): Buffer {
  const code = manufacturer === undefined ? [] : [uint16(manufacturer)];
  const control = (specific ? 0x01 : 0) | (code.length ? 0x04 : 0) | (toClient ? 0x08 : 0) | (noDefaultResponse ? 0x10 : 0);
  return Buffer.concat([Buffer.of(control), ...code, Buffer.of(sequence, command), payload]);
}

/** Of a type with a fixed size. */
export function sizeOf(type: number): number {
  return (type % 8) + 1;
}

/** Only these have a least change in a request for reports. */
export function isAnalog(type: number): boolean {
  return type >= 0x20 && type <= 0x2f;
}

/** The type's id, then the value. */
export function encodeValue(type: number, value: Value): Buffer {
  if (typeof value === 'string') return Buffer.concat([Buffer.of(type, Buffer.byteLength(value)), Buffer.from(value)]);
  const bytes = Buffer.alloc(1 + sizeOf(type), type);
  bytes[type === TYPE.int16 ? 'writeIntLE' : 'writeUIntLE'](value, 1, sizeOf(type));
  return bytes;
}

export function decodeNumber(type: number, bytes: Buffer): number {
  return bytes[type === TYPE.int16 ? 'readIntLE' : 'readUIntLE'](0, sizeOf(type));
}
