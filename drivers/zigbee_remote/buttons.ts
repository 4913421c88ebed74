import { BoundCluster, Frame, ZCLDataTypes, ZCLNodeEndpoint } from 'zigbee-clusters';
import { extendCluster } from '../../lib/drivers/zigbee/extend-cluster';

const IKEA = 0x117c;

extendCluster('scenes', {
  commands: {
    arrowClick: { id: 0x07, manufacturerId: IKEA, args: { payload: ZCLDataTypes.buffer } },
    arrowHold: { id: 0x08, manufacturerId: IKEA, args: { payload: ZCLDataTypes.buffer } },
    arrowRelease: { id: 0x09, manufacturerId: IKEA, args: { payload: ZCLDataTypes.buffer } },
  },
});

export type Button = 'center' | 'up' | 'down' | 'left' | 'right';
export type Action = 'pressed' | 'held' | 'released';

// By the first byte of a payload. It is missing from a cut-off frame, and 2 when the centre button is held.
const LEVEL_BUTTONS: Button[] = ['up', 'down'];
const ARROW_BUTTONS: Button[] = ['right', 'left'];

type Handler = (args: unknown, meta: unknown, frame: Frame) => void;

/** The remote thinks that it is talking to a lamp. This turns its commands back into buttons. */
export function bindButtons(endpoint: ZCLNodeEndpoint, tell: (button: Button, action: Action) => void): void {
  // A release does not say which button it is about.
  let held: Button | undefined;

  const release = (): void => {
    if (held) tell(held, 'released');
    held = undefined;
  };
  const begin = (button: Button, action: Action): void => {
    // If a button is still down, its release was lost. A Flow that dims until then has to stop.
    release();
    if (action === 'held') held = button;
    tell(button, action);
  };
  const oneOf = (buttons: Button[], action: Action): Handler => (_args, _meta, { data }) => {
    const button = buttons[data[0] ?? -1];
    if (button) begin(button, action);
  };
  const bind = (cluster: string, handlers: Record<string, Handler>): void => {
    endpoint.bind(cluster, Object.assign(new BoundCluster(), handlers));
  };

  const step = oneOf(LEVEL_BUTTONS, 'pressed');
  const move = oneOf(LEVEL_BUTTONS, 'held');
  bind('onOff', { toggle: () => begin('center', 'pressed') });
  bind('levelControl', { step, stepWithOnOff: step, move, moveWithOnOff: move, stop: release, stopWithOnOff: release });
  bind('scenes', { arrowClick: oneOf(ARROW_BUTTONS, 'pressed'), arrowHold: oneOf(ARROW_BUTTONS, 'held'), arrowRelease: release });
}
