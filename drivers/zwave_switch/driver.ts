import { ZwaveDriver } from '../../lib/zwave/zwave-driver';

export = ZwaveDriver;
