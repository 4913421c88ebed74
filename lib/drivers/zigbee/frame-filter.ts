import { Cluster, Frame, ZCLError, ZCLNodeEndpoint } from 'zigbee-clusters';
import { Repeats } from '../radio/repeats';
import { readableRecords } from './readable-records';

const READ_RESPONSE = 0x01;
const REPORT = 0x0a;
const DEFAULT_RESPONSE = 0x0b;
const KNOWN_FLAGS = 0b0001_1101;
/** A sequence number that no command can be waiting for. */
const NOT_AN_ANSWER = -1;

type FrameHandler = (clusterId: number, frame: Frame, meta: unknown, raw: Buffer) => Promise<unknown>;

function readablePayload(clusterId: number, { frameControl, cmdId, manufacturerId, data }: Frame): Buffer {
  if (frameControl.clusterSpecific || (cmdId !== REPORT && cmdId !== READ_RESPONSE)) return data;
  const withStatus = cmdId === READ_RESPONSE;
  return readableRecords(data, {
    withStatus,
    definitionOf(id) {
      const definition = Cluster.getCluster(clusterId)?.attributesById[id];
      // In a report, only the manufacturer code tells a maker's attribute from the standard one with that id.
      return withStatus || definition?.manufacturerId === manufacturerId ? definition : undefined;
    },
  });
}

/**
 * Puts a filter between an endpoint's frames and the library's parsers, which take every frame at face value.
 * The library still acknowledges each frame. `onHeard` learns that the node is awake, and whether it spoke unasked.
 */
export function filterFrames(endpoint: ZCLNodeEndpoint, onHeard: (unasked: boolean) => void): void {
  const hook = endpoint as unknown as { handleZCLFrame: FrameHandler };
  const handle: FrameHandler = Object.getPrototypeOf(endpoint).handleZCLFrame.bind(endpoint);
  const repeats = new Repeats();

  hook.handleZCLFrame = async (clusterId, received, meta, raw) => {
    // The library throws when it answers a frame that has a reserved bit set. It reads the flags from this very byte.
    if (raw.length > 0) raw.writeUInt8(raw.readUInt8(0) & KNOWN_FLAGS);

    const frame = { ...received, data: readablePayload(clusterId, received) };
    const unasked = frame.frameControl.clusterSpecific || frame.cmdId === REPORT;
    const headerSize = frame.manufacturerId === undefined ? 3 : 5;
    // A missing status byte would be read as 0, which means success.
    const leastAnswer = frame.cmdId === DEFAULT_RESPONSE ? 2 : 1;
    if (raw.length < headerSize || (!unasked && frame.data.length < leastAnswer)) throw new ZCLError('MALFORMED_COMMAND');

    try {
      if (!unasked) return await handle(clusterId, frame, meta, raw);
      const content = `${frame.cmdId} ${received.data.toString('hex')}`;
      if (repeats.isRepeat(`${clusterId} ${frame.trxSequenceNumber}`, content)) return undefined;
      // The library takes any frame with the number of a waiting command as that command's answer.
      return await handle(clusterId, { ...frame, trxSequenceNumber: NOT_AN_ANSWER }, meta, raw);
    } finally {
      onHeard(unasked);
    }
  };
}
