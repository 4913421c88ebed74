import type { CardType } from '../manifest';
import { CardHome, FlowCard } from './flow-card';
import type { Process } from './process';

/** `homey.flow`. */
export class FlowCards {
  private readonly cards = new Map<string, FlowCard>();

  constructor(process: Process, home: CardHome) {
    for (const type of ['trigger', 'condition', 'action'] as const) {
      for (const manifest of process.house.manifest.flow?.[`${type}s`] ?? []) {
        this.cards.set(`${type} ${manifest.id}`, new FlowCard(process, home, type, manifest));
      }
    }
  }

  getCard(type: CardType, id: string, fits: (card: FlowCard) => boolean = () => true): FlowCard {
    const card = this.cards.get(`${type} ${id}`);
    if (!card || !fits(card)) throw new Error(`Invalid Flow Card ID: ${id} (${type})`);
    return card;
  }

  getActionCard(id: string): FlowCard {
    return this.getCard('action', id);
  }

  getConditionCard(id: string): FlowCard {
    return this.getCard('condition', id);
  }

  getTriggerCard(id: string): FlowCard {
    return this.getCard('trigger', id, (card) => !card.isForDevice);
  }

  getDeviceTriggerCard(id: string): FlowCard {
    return this.getCard('trigger', id, (card) => card.isForDevice);
  }
}
