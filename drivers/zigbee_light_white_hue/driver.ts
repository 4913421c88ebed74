import { RadioDriver } from '../../lib/drivers/radio/radio-driver';

export = RadioDriver;
