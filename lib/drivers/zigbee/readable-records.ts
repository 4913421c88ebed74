import type { AttributeDefinition } from 'zigbee-clusters';

const STRING_TYPES = [0x41, 0x42];
const FIXED_SIZES: Record<number, number> = {
  0x10: 1, 0x30: 1, 0x31: 2, 0x38: 2, 0x39: 4, 0x3a: 8, 0xe0: 4, 0xe1: 4, 0xe2: 4, 0xe8: 2, 0xe9: 2, 0xf0: 8,
};

/** The size of a value of a ZCL data type, or Infinity where it cannot be told. */
function valueSize(type: number, firstByte = Infinity): number {
  if (STRING_TYPES.includes(type)) return 1 + firstByte;
  // Raw data, bitmaps and integers come in runs of eight types, one to eight bytes long.
  if ((type >= 0x08 && type <= 0x0f) || (type >= 0x18 && type <= 0x2f)) return (type % 8) + 1;
  return FIXED_SIZES[type] ?? Infinity;
}

function fits({ type: declared }: AttributeDefinition, type: number): boolean {
  return declared.length < 0 ? STRING_TYPES.includes(type) : valueSize(type) === declared.length;
}

/**
 * Keeps the attribute records that zigbee-clusters will read correctly. It fills a cut-off value with zeros, trusts its
 * own idea of a value's size over the frame's, and gives up on the whole frame at a type that it does not know.
 */
export function readableRecords(
  data: Buffer,
  { withStatus, definitionOf }: { withStatus: boolean; definitionOf(id: number): AttributeDefinition | undefined },
): Buffer {
  const kept: Buffer[] = [];
  let rest = data;
  while (rest.length >= 3) {
    const hasValue = !withStatus || rest[2] === 0;
    const typeAt = withStatus ? 3 : 2;
    const type = rest[typeAt] ?? NaN;
    const size = hasValue ? typeAt + 1 + valueSize(type, rest[typeAt + 1]) : 3;
    if (size > rest.length) break;

    const definition = definitionOf(rest.readUInt16LE(0));
    if (definition && (!hasValue || fits(definition, type))) kept.push(rest.subarray(0, size));
    rest = rest.subarray(size);
  }
  return Buffer.concat(kept);
}
