import Homey from 'homey';

class FlowQueuesApp extends Homey.App {}

export = FlowQueuesApp;
