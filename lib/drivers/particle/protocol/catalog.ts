/*
 * The classes and capabilities of the oldest firmware that the app runs on. Homey does not list them to an app,
 * so they stand here, and a test compares them with Athom's homey-lib.
 */

export interface Capability {
  /** A fraction runs from 0 to 1. A button has no value to show. */
  type: 'boolean' | 'button' | 'number' | 'fraction' | 'string' | 'enum';
  setable: boolean;
  values?: string[];
}

const words = (text: string): string[] => text.trim().split(/\s+/);
const define = (capability: Capability, ids: string): [string, Capability][] => words(ids).map((id) => [id, capability]);
const choice = (values: string): Capability => ({ type: 'enum', setable: true, values: words(values) });
const status = (values: string): Capability => ({ ...choice(values), setable: false });

export const CLASSES = words(`
  airconditioning airfryer airpurifier airtreatment amplifier battery bicycle blinds boiler bridge button camera car
  coffeemachine cooktop curtain dehumidifier diffuser dishwasher doorbell dryer evcharger fan faucet fireplace freezer
  fridge fridge_and_freezer fryer gameconsole garagedoor grill heater heatpump homealarm hood humidifier kettle
  lawnmower light lock mediaplayer microwave mop multicooker networkrouter other oven oven_and_microwave petfeeder
  radiator remote scooter sensor service settopbox shutterblinds siren smokealarm socket solarpanel speaker sprinkler
  sunshade thermostat tv vacuumcleaner vehicle washer washer_and_dryer waterheater waterpurifier watervalve
  windowcoverings`);

export const CAPABILITIES = new Map([
  ...define({ type: 'boolean', setable: true }, `
    evcharger_charging garagedoor_closed locked onoff oscillating speaker_playing speaker_shuffle volume_mute
    windowcoverings_closed`),
  ...define({ type: 'boolean', setable: false }, `
    alarm_battery alarm_bin_full alarm_bin_missing alarm_cleaning_pad_missing alarm_co alarm_co2 alarm_cold
    alarm_connectivity alarm_contact alarm_door_fault alarm_fire alarm_gas alarm_generic alarm_heat alarm_light alarm_lost
    alarm_moisture alarm_motion alarm_night alarm_noise alarm_occupancy alarm_pm01 alarm_pm1 alarm_pm10 alarm_pm25
    alarm_power alarm_presence alarm_problem alarm_pump_device alarm_pump_supply alarm_running alarm_safety alarm_smoke
    alarm_stuck alarm_tamper alarm_tank_empty alarm_tank_missing alarm_tank_open alarm_vibration alarm_water docked`),
  ...define({ type: 'button', setable: true }, `
    button channel_down channel_up speaker_next speaker_prev speaker_stop volume_down volume_up windowcoverings_tilt_down
    windowcoverings_tilt_up`),
  ...define({ type: 'number', setable: true }, 'target_temperature target_temperature_max target_temperature_min'),
  ...define({ type: 'number', setable: false }, `
    measure_aqi measure_battery measure_carbon_filter measure_ch2o measure_co measure_co2 measure_content_volume
    measure_current measure_data_rate measure_data_size measure_distance measure_frequency measure_gust_angle
    measure_gust_strength measure_hepa_filter measure_humidity measure_luminance measure_moisture measure_monetary
    measure_noise measure_nox measure_o3 measure_odor measure_ph measure_pm01 measure_pm1 measure_pm10 measure_pm25
    measure_power measure_pressure measure_radon measure_rain measure_rain_intensity measure_rotation
    measure_signal_strength measure_so2 measure_speed measure_temperature measure_tvoc measure_tvoc_index
    measure_ultraviolet measure_voltage measure_water measure_weight measure_wind_angle measure_wind_strength meter_gas
    meter_power meter_rain meter_water speaker_duration speaker_position`),
  ...define({ type: 'fraction', setable: true }, `
    dim fan_speed light_hue light_saturation light_temperature pump_setpoint target_humidity target_humidity_max
    target_humidity_min valve_position volume_set windowcoverings_set windowcoverings_tilt_set`),
  ...define({ type: 'string', setable: false }, 'speaker_album speaker_artist speaker_track'),
  ...define(choice('always_locked always_unlocked locked_until_unlock'), 'lock_mode'),
  ...define(choice('armed disarmed partially_armed'), 'homealarm_state'),
  ...define(choice('auto heat cool off'), 'thermostat_mode'),
  ...define(choice('auto on off'), 'fan_mode'),
  ...define(choice('cleaning spot_cleaning docked charging stopped'), 'vacuumcleaner_state'),
  ...define(choice('color temperature'), 'light_mode'),
  ...define(choice('constant_pressure compensated_pressure constant_flow constant_speed constant_temperature automatic'), 'pump_mode'),
  ...define(choice('eco electric performance high_demand heat_pump gas off'), 'heater_operation_mode'),
  ...define(choice('hdmi_1 hdmi_2 hdmi_3 line_out optical usb'), 'audio_output'),
  ...define(choice('hdmi_1 hdmi_2 hdmi_3 usb_1 usb_2 component'), 'media_input'),
  ...define(choice('low medium high'), 'laundry_washer_speed target_temperature_level'),
  ...define(choice('mowing docked paused error'), 'mower_state'),
  ...define(choice('none normal extra max'), 'laundry_washer_cycles'),
  ...define(choice('none track playlist'), 'speaker_repeat'),
  ...define(choice('normal rapid_cooling rapid_freezing'), 'refrigerator_mode'),
  ...define(choice('off normal high turbo mop auto'), 'vacuumcleaner_job_mode'),
  ...define(choice('on off eco'), 'hot_water_mode'),
  ...define(choice('up idle down'), 'windowcoverings_state'),
  ...define(choice('vertical horizontal both'), 'swing_mode'),
  ...define(status('charging discharging idle'), 'battery_charging_state'),
  ...define(status('good fair moderate poor very_poor extremely_poor'), 'level_aqi'),
  ...define(status('low medium high critical'), `
    level_ch2o level_co level_co2 level_nox level_o3 level_pm01 level_pm1 level_pm10 level_pm25 level_radon level_so2
    level_tvoc`),
  ...define(status('normal auto quick heavy whites'), 'laundry_washer_program'),
  ...define(status('normal heavy light'), 'dishwasher_program'),
  ...define(status('ok warning critical'), 'level_carbon_filter level_hepa_filter'),
  ...define(status('plugged_in_charging plugged_in_discharging plugged_in_paused plugged_in plugged_out'), 'ev_charging_state evcharger_charging_state'),
  ...define(status('stopped running paused error'), 'operational_state'),
]);

/** Also finds a sub-capability, such as `measure_temperature.inside`. */
export function findCapability(id: string): Capability | undefined {
  return CAPABILITIES.get(id.replace(/\.[a-z0-9_]+$/, ''));
}

/** Homey's id for a capability as a board spells it. */
export function capabilityId(name: string): string {
  return name.toLowerCase();
}
