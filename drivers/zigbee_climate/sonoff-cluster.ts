import { AttributeDefinition, Cluster, ZCLDataTypes } from 'zigbee-clusters';

/** Sonoff's own cluster. Its attributes carry no manufacturer code. */
export class SonoffCluster extends Cluster {
  static override get ID(): number {
    return 0xfc11;
  }

  static override get NAME(): string {
    return 'sonoff';
  }

  static override get ATTRIBUTES(): Record<string, AttributeDefinition> {
    return {
      displayUnit: { id: 0x0007, type: ZCLDataTypes.uint16 },
      temperatureOffset: { id: 0x2003, type: ZCLDataTypes.int16 },
      humidityOffset: { id: 0x2004, type: ZCLDataTypes.int16 },
    };
  }
}
