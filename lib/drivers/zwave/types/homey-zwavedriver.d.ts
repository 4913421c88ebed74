/** The part of homey-zwavedriver that this app uses. The library ships no types. */
declare module 'homey-zwavedriver' {
  import Homey from 'homey';

  /** A report as Homey decodes it, with the field names of the Z-Wave command class XML. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  export type Report = Record<string, any>;

  export type SetCommand = 'SWITCH_BINARY_SET' | 'SWITCH_MULTILEVEL_SET' | 'DOOR_LOCK_OPERATION_SET' | 'CONFIGURATION_SET';
  export type CommandClass = Homey.ZwaveCommandClass & Record<SetCommand, (args: object) => Promise<unknown>> & {
    CONFIGURATION_GET(args: object): Promise<Report>;
  };

  export interface CapabilityOptions {
    multiChannelNodeId?: number;
    set?: string;
    getOpts?: object;
    reportParser?: (report: Report) => unknown;
    reportParserOverride?: boolean;
  }

  export interface ManifestSetting {
    id: string;
    type: string;
    label: { en: string; [language: string]: string };
    value: unknown;
    values?: Array<{ id: string }>;
    attr?: { min?: number; step?: number };
    zwave?: { index: number; size: number; signed?: boolean };
  }

  export type SettingsChange = Parameters<Homey.Device['onSettings']>[0];

  export class ZwaveDevice extends Homey.Device {
    node: Homey.ZwaveNode;

    onNodeInit(event: { node: Homey.ZwaveNode }): Promise<void>;
    registerCapability(capability: string, commandClass: string, options?: CapabilityOptions): void;
    refreshCapabilityValue(capability: string, commandClass: string): Promise<unknown>;
    getCommandClass(commandClass: string, options?: { multiChannelNodeId?: number }): CommandClass | Error;
    meterReset(options?: { multiChannelNodeId?: number }): Promise<void>;
    getManifestSettings(): ManifestSetting[];

    /** Not public, but every report passes here before it is parsed. The library's version is pinned. */
    _onReport(capability: string, commandClass: string, report: Report): unknown;
    /** Not public either: every parsed value passes here. */
    _setCapabilityValueSafe(capability: string, value: number | boolean): void;
  }
}
