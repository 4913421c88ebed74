import 'zigbee-clusters';

// What the library exports but leaves out of its own types.
declare module 'zigbee-clusters' {
  export interface DataType {
    /** In bytes. Negative when the value starts with its own length. */
    length: number;
  }

  export interface AttributeDefinition {
    id: number;
    type: DataType;
    manufacturerId?: number;
  }

  export interface Frame {
    frameControl: { clusterSpecific: boolean };
    manufacturerId?: number;
    trxSequenceNumber: number;
    cmdId: number;
    data: Buffer;
  }

  export class Cluster {
    static get ID(): number;
    static get NAME(): string;
    static get ATTRIBUTES(): Record<string, AttributeDefinition>;
    static get COMMANDS(): object;
    static attributesById: Record<number, AttributeDefinition>;
    static addCluster(cluster: typeof Cluster): void;
    static getCluster(name: string): typeof Cluster;
    static getCluster(id: number): typeof Cluster | undefined;
  }

  export const ZCLDataTypes: Record<'bool' | 'uint8' | 'uint16' | 'int16' | 'buffer', DataType> & {
    enum8Status: DataType & { args: [Record<string, number>] };
  };
}
