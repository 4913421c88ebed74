import { isRecord, show, Values } from '../values';

export type Labels = Record<number, string>;

/** One field of a command, which knows its bytes and its shape in Homey. */
export interface Field {
  /** Adds the field to the report and gives the bytes that it took. A fixed field that is cut off adds nothing. */
  read(bytes: Buffer, report: Values): number;
  write(args: Values): Buffer;
}

function toNumber(name: string, value: unknown, max: number, labels: Labels = {}): number {
  const labelled = Object.entries(labels).find(([, label]) => label === value);
  const number = labelled ? Number(labelled[0]) : value;
  if (typeof number === 'number' && Number.isInteger(number) && number >= 0 && number <= max) return number;
  throw new Error(`Invalid value for ${name}: ${show(value)}`);
}

function fixed(name: string, size: number, decode: (raw: number) => unknown, encode: (value: unknown) => number): Field {
  return {
    read(bytes, report) {
      if (bytes.length >= size) Object.assign(report, { [`${name} (Raw)`]: bytes.subarray(0, size), [name]: decode(bytes.readUIntBE(0, size)) });
      return size;
    },
    write(args) {
      const bytes = Buffer.alloc(size);
      bytes.writeUIntBE(encode(args[name]), 0, size);
      return bytes;
    },
  };
}

export function byte(name: string, labels: Labels = {}): Field {
  return fixed(name, 1, (raw) => labels[raw] ?? raw, (value) => toNumber(name, value, 0xff, labels));
}

export function word(name: string): Field {
  return fixed(name, 2, (raw) => raw, (value) => toNumber(name, value, 0xffff));
}

/** A byte that Homey takes as a label or a Buffer, and not as a number. */
export function choice(name: string, labels: Labels): Field {
  return fixed(name, 1, (raw) => labels[raw] ?? raw, (value) => {
    if (typeof value === 'number') throw new Error(`Invalid value for ${name}: expected a label or a Buffer, not ${value}`);
    return toNumber(name, Buffer.isBuffer(value) && value.length === 1 ? value[0] : value, 0xff, labels);
  });
}

/** A byte that is packed with parts, each given by its mask. A part of one bit is a flag. */
export function bits(name: string, masks: Record<string, number>, labels: Labels = {}): Field {
  const parts = Object.entries(masks).map(([part, mask]) => ({ part, mask, unit: mask & -mask }));
  const decode = (raw: number): Values => Object.fromEntries(parts.map(({ part, mask, unit }) => {
    const value = (raw & mask) / unit;
    return [part, mask === unit ? value === 1 : labels[value] ?? value];
  }));
  const encode = (value: unknown): number => {
    if (!isRecord(value)) throw new Error(`Invalid value for ${name}: ${show(value)}`);
    return parts.reduce((raw, { part, mask, unit }) => {
      const given = mask === unit ? Number(value[part]) : value[part];
      return raw + unit * toNumber(part, given, mask / unit, labels);
    }, 0);
  };
  return fixed(name, 1, decode, encode);
}

/** A bare Buffer, as long as a part of an earlier packed byte says. */
export function variable(name: string, packed: string, part: string): Field {
  const sizeIn = (values: Values): number => Number((values[packed] as Values | undefined)?.[part]);
  return {
    read(bytes, report) {
      if (report[packed]) report[name] = bytes.subarray(0, sizeIn(report));
      return sizeIn(report) || 0;
    },
    write(args) {
      const value = args[name];
      if (Buffer.isBuffer(value) && value.length === sizeIn(args)) return value;
      throw new Error(`Invalid value for ${name}: expected a Buffer of ${sizeIn(args)} bytes`);
    },
  };
}
