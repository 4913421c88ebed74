import { ZCLDataTypes } from 'zigbee-clusters';

/** The ZCL status with which a node said no, or undefined when the error means that it did not answer. */
export function refusalIn(error: unknown): string | undefined {
  const status = error instanceof Error ? error.message : '';
  return status !== 'TIMEOUT' && Object.hasOwn(ZCLDataTypes.enum8Status.args[0], status) ? status : undefined;
}
