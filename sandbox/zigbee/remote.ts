import type { ZigbeeNode } from './node';

const IKEA = 0x117c;

type Command = [cluster: number, command: number, payload: string];

const BUTTONS = {
  center: { pressed: [6, 0x02, ''] },
  up: { pressed: [8, 0x06, '002b0500'], held: [8, 0x05, '0053'], released: [8, 0x07, ''] },
  down: { pressed: [8, 0x02, '012b0500'], held: [8, 0x01, '0153'], released: [8, 0x03, ''] },
  left: { pressed: [5, 0x07, '01010d00'], held: [5, 0x08, '010d00'], released: [5, 0x09, 'e803'] },
  right: { pressed: [5, 0x07, '00010d00'], held: [5, 0x08, '000d00'], released: [5, 0x09, 'e803'] },
} satisfies Record<string, Record<string, Command>>;

/** Works a button of the five-button remote. */
export function press(remote: ZigbeeNode, button: keyof typeof BUTTONS, action: 'pressed' | 'held' | 'released' = 'pressed'): void {
  const sent = (BUTTONS[button] as Record<string, Command> | undefined)?.[action];
  if (!sent) throw new Error(`The remote has no button ${button} that can be ${action}`);
  const [cluster, command, payload] = sent;
  remote.tell(cluster, {
    specific: true,
    toClient: false,
    noDefaultResponse: false,
    manufacturer: cluster === 5 ? IKEA : undefined,
    command,
    payload: Buffer.from(payload, 'hex'),
  });
}
