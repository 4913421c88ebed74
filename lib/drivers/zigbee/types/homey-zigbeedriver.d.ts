// The library ships no types. These cover what the app uses.
declare module 'homey-zigbeedriver' {
  import Homey from 'homey';
  import { ZCLNode } from 'zigbee-clusters';

  export class ZigBeeDevice extends Homey.Device {
    node?: { receiveWhenIdle: boolean };
    zclNode?: ZCLNode;
    get energyMap(): Record<string, { batteries: string[] }>;
    onNodeInit(context: { zclNode: ZCLNode }): Promise<void>;
    onEndDeviceAnnounce(): void;
    isSubDevice(): boolean;
  }

  export const Util: {
    limitValue(value: number, min: number, max: number): number;
    mapValueRange(fromStart: number, fromEnd: number, toStart: number, toEnd: number, value: number): number;
    convertHSVToCIE(color: { hue: number; saturation: number; value: number }): { x: number; y: number };
    convertCIEToHSV(color: { x: number; y: number; Y: number }): { hue: number; saturation: number; value: number };
    calculateLevelControlTransitionTime(options: { duration?: number }): number;
    calculateColorControlTransitionTime(options: { duration?: number }): number;
  };
}
