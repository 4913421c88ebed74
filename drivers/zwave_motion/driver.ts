import { ZwaveDriver } from '../../lib/drivers/zwave/zwave-driver';

export = ZwaveDriver;
