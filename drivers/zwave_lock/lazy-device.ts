import type { Report } from 'homey-zwavedriver';
import { HOUR_MS } from '../../lib/drivers/radio/request-schedule';
import type { Profile } from '../../lib/drivers/zwave/profile';
import { BATTERY, eventOf, Reading, Value } from '../../lib/drivers/zwave/readings';
import { ZwaveDevice } from '../../lib/drivers/zwave/zwave-device';

const ACCESS_CONTROL = 6;
const IDLE = 0;
const LOCK_EVENTS = [1, 3, 5, 9];
const UNLOCK_EVENTS = [2, 4, 6];
/** Three kinds of "not fully locked", and "jammed". */
const JAM_EVENTS = [7, 8, 10, 11];

/** A lock that has not reported a turn is asked after these times. */
const ASK_AFTER_MS = [4000, 8000];
/** Just within the 10 s that Homey gives a capability listener. */
const GIVE_UP_MS = 9500;

function parseMode(report: Report): Value | undefined {
  const mode = report['Door Lock Mode'];
  if (mode === 'Door Secured') return true;
  if (String(mode).startsWith('Door Unsecured')) return false;
  return mode === 'Door/Lock State Unknown' || mode === 0xfe ? null : undefined;
}

const LOCKED: Reading = { capability: 'locked', commandClass: 'DOOR_LOCK', parse: parseMode };

interface Move {
  locked: boolean;
  outcome: Promise<void>;
  end(error?: Error): void;
}

class LockDevice extends ZwaveDevice {
  protected readonly profile: Profile = {
    readings: [LOCKED, BATTERY],
    // Each question wakes the lock, and costs battery.
    paceMs: 6 * HOUR_MS,
    alwaysListens: true,
    whenIncomplete: 'zwave.lock_not_secure',
  };

  private move?: Move;
  /** Whether the lock has told its state since the start of the app, and since the last command. */
  private hasTold = false;

  override onDeleted(): void {
    this.move?.end(new Error(this.homey.__('zwave.lock_unconfirmed')));
    super.onDeleted();
  }

  protected override listen(): void {
    this.registerCapabilityListener('locked', (locked: boolean) => (this.move?.locked === locked ? this.move : this.startMove(locked)).outcome);
    this.link.listen('NOTIFICATION', 'REPORT', undefined, (report) => this.notified(eventOf(report, ACCESS_CONTROL)));
    if (this.getCapabilityValue('alarm_stuck') === null) this.show('alarm_stuck', false);
  }

  /** The value from before a restart may be out of date. */
  protected override async poll(reading: Reading, atStart: boolean): Promise<void> {
    await super.poll(reading, atStart).finally(() => {
      if (reading === LOCKED && !this.hasTold && !this.move) this.show('locked', null);
    });
  }

  protected override show(capability: string, value: Value): void {
    super.show(capability, value);
    if (capability !== 'locked') return;
    const confirmsMove = value === this.move?.locked;
    // A jammed lock goes on to report "unsecured", which does not mean that the jam is over.
    if (value === true || confirmsMove) this.show('alarm_stuck', false);
    this.hasTold = true;
    if (confirmsMove) this.move?.end();
  }

  private notified(event?: number): void {
    if (event === undefined) return;
    if (JAM_EVENTS.includes(event)) {
      this.show('locked', null);
      this.show('alarm_stuck', true);
      this.move?.end(new Error(this.homey.__('zwave.lock_jammed')));
    } else if ([IDLE, ...LOCK_EVENTS, ...UNLOCK_EVENTS].includes(event)) {
      if (event !== IDLE) this.show('locked', LOCK_EVENTS.includes(event));
      this.show('alarm_stuck', false);
    }
  }

  /** Homey shows the wanted state as soon as the listener resolves, so that waits for the lock's own word. */
  private startMove(locked: boolean): Move {
    this.move?.end(new Error(this.homey.__('zwave.lock_overtaken')));
    this.hasTold = false;
    const move = { locked } as Move;
    move.outcome = new Promise((resolve, reject) => {
      const giveUp = (): void => {
        if (!this.hasTold) this.show('locked', null);
        move.end(new Error(this.homey.__('zwave.lock_unconfirmed')));
        this.doubt(LOCKED);
      };
      const timer = this.homey.setTimeout(giveUp, GIVE_UP_MS);
      this.followUps.plan(ASK_AFTER_MS, () => this.ask(LOCKED));
      move.end = (error) => {
        this.homey.clearTimeout(timer);
        if (this.move === move) {
          this.move = undefined;
          this.followUps.cancel();
        }
        if (error) reject(error);
        else resolve();
      };
    });
    this.move = move;
    const args = { 'Door Lock Mode': locked ? 'Door Secured' : 'Door Unsecured' };
    this.link.send('DOOR_LOCK', 'DOOR_LOCK_OPERATION_SET', () => args).catch(move.end);
    return move;
  }
}

export = LockDevice;
