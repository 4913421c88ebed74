export const FLOW_FAULT = 'The speaker is unplugged';
const CLOSED = /^Queue "(speech|notices|kept chores|kept alerts|guest \d+)" is closed/;

/** What cards, routes and devices may answer in this home. */
export const EXPECTED_ANSWERS = [
  new RegExp(FLOW_FAULT),
  /^The app (has stopped|is not running)/,
  CLOSED,
  /^Queue "notices" is full/,
  /^This Flow's turn (in|was removed from) queue "(speech|kept chores)"/,
  /^The device did not answer/,
  /^Particle \w+ is unavailable: The board is offline/,
];

/** True only while the cloud is away. A command can meet the outage before its device has become unavailable. */
export const OUTAGE_ANSWERS = [
  /^(Particle \w+ is unavailable: )?The Particle cloud cannot be reached/,
  /^Particle has had too many requests/,
];

/** True only in the first seconds after a power cut, until the apps of the other devices have started. */
export const BOOT_ANSWERS = [/^"[\w ]+" is not ready yet, because its app is still starting/];

/** What the app may log as an error in this home. */
export const EXPECTED_LOGS = [
  CLOSED,
  /^The event stream is down/,
  /Error: Could not trigger Flow card with id "\w+"/,
  /Error: TRANSMIT_COMPLETE_NO_ACK/,
];
