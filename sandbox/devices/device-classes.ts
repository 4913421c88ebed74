/** The classes that Athom's validator knows. */
export const DEVICE_CLASSES = `
  airconditioning airfryer airpurifier airtreatment amplifier battery bicycle blinds boiler bridge button camera car coffeemachine
  cooktop curtain dehumidifier diffuser dishwasher doorbell dryer evcharger fan faucet fireplace freezer fridge fridge_and_freezer
  fryer gameconsole garagedoor grill heater heatpump homealarm hood humidifier kettle lawnmower light lock mediaplayer microwave
  mop multicooker networkrouter other oven oven_and_microwave petfeeder pump radiator remote scooter sensor service settopbox
  shutterblinds siren smokealarm socket solarpanel speaker sprinkler sunshade thermostat tv vacuumcleaner vehicle washer
  washer_and_dryer waterheater waterpurifier watervalve windowcoverings
`.trim().split(/\s+/);
