/**
 * What stands in a line. A Flow acts on a `message`, and waits for a `turn`. The app itself carries out the rest:
 * a `command` comes from a device's own command queue, a `card_command` from a card, and a `run` keeps a device on for a time.
 */
export type MessageKind = 'message' | 'turn' | 'command' | 'card_command' | 'run';

/** Patterns never touch these: a lamp must obey although `*` is paused for the night. */
export function isCommand(kind: MessageKind): boolean {
  return kind === 'command' || kind === 'card_command';
}

/** What the device cards place. It has attempts and an expiry of its own, and nothing is dropped to make room for it. */
export function isDeviceJob(kind: MessageKind): boolean {
  return kind === 'card_command' || kind === 'run';
}
