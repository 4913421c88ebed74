import { isMomentary, type Values } from './capabilities';
import { lightCommand, lightMode } from './light-command';

/** Each of these moves the same motor. */
const MOVES = ['windowcoverings_set', 'windowcoverings_state', 'windowcoverings_closed'];

/** Whether nothing is left of a value once the later ones have been sent, so that it need not be sent at all. */
export function isOvertaken(capability: string, value: unknown, later: Values): boolean {
  // Two presses of `volume_up` are two steps.
  if (isMomentary(capability)) return false;
  const [ownMode, laterMode] = [lightMode({ [capability]: value }), lightMode(later)];
  return Object.hasOwn(later, capability) || (ownMode !== undefined && laterMode !== undefined && ownMode !== laterMode);
}

/** Whether a value would undo later ones if it were sent after them, as a level does that switches a light back on. */
export function wouldUndo(capability: string, value: unknown, later: Values): boolean {
  const [ownLight, laterLight] = [lightCommand({ [capability]: value }), lightCommand(later)];
  if (ownLight && laterLight && ownLight.on !== laterLight.on) return true;
  return isOvertaken(capability, value, later) || (MOVES.includes(capability) && MOVES.some((move) => move in later));
}
