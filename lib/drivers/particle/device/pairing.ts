import type Homey from 'homey';
import type { Cloud } from '../cloud/cloud';
import { explained, ParticleError, Translator } from '../errors';
import type { Hub } from '../hub';
import { DeviceData, OfferList, findOffers } from './offers';

export type Session = Parameters<Homey.Driver['onPair']>[0];

function handle<Data>(homey: Translator, session: Session, event: string, work: (data: Data) => unknown): void {
  session.setHandler(event, (data) => explained(homey, () => work(data)));
}

/** The views that pairing and repair share. They end at the view `next`. */
function offerLogin(homey: Translator, { account }: Hub, session: Session, next: string): void {
  let sendCode: ((code: string) => Promise<void>) | undefined;

  handle(homey, session, 'account', () => ({ state: account.state, username: account.username, next }));
  handle(homey, session, 'token', async (token: unknown) => account.useToken(String(token ?? '')));
  handle(homey, session, 'login', async ({ username = '', password = '' }: { username?: string; password?: string }) => {
    sendCode = await account.logIn(username, password);
    return true;
  });
  handle(homey, session, 'pincode', async (digits: string[]) => {
    if (!sendCode) throw new ParticleError('wrong_code');
    await sendCode(digits.join(''));
    return true;
  });
  // Homey's login view can only go on to one view, so a loading view makes the choice.
  session.setHandler('showView', async (view) => {
    if (view === 'after_login') await session.showView(sendCode ? 'two_factor' : next);
  });
}

export function pair(homey: Translator, hub: Hub, session: Session, isPaired: (data: DeviceData) => boolean): void {
  let found: (OfferList & { cloud: Cloud }) | undefined;
  async function look(): Promise<OfferList> {
    const { cloud } = hub.account;
    const { offers, notes } = await findOffers(homey, hub);
    found = { cloud, offers: offers.filter(({ data }) => !isPaired(data)), notes };
    return found;
  }

  offerLogin(homey, hub, session, 'boards');
  handle(homey, session, 'keep', () => {});
  handle(homey, session, 'boards', async () => {
    const { offers, notes } = await look();
    return { offered: offers.length, notes };
  });
  handle(homey, session, 'list_devices', async () => {
    // The user may have gone back and logged in to another account.
    const { offers, notes } = found?.cloud === hub.account.cloud ? found : await look();
    if (offers.length === 0 && notes.length > 0) throw new Error(notes.map(({ board, text }) => `${board}: ${text}`).join('\n'));
    return offers;
  });
}

/** There is one account, so a new login mends every device. Going on with a working one reads every board again. */
export function repair(homey: Translator, hub: Hub, session: Session): void {
  offerLogin(homey, hub, session, 'done');
  handle(homey, session, 'keep', () => hub.listenAnew());
}
