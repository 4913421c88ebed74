import type { App } from '../homey/app';

export type CardKind = 'triggers' | 'conditions' | 'actions';

/** The part of a card's manifest that the app reads itself. */
export interface CardManifest {
  id: string;
  args: Array<{ name: string; type: string }>;
  duration?: boolean;
}

export function manifestsOf({ homey }: Pick<App, 'homey'>, kind: CardKind): CardManifest[] {
  return homey.manifest.flow[kind];
}

export function manifestOf(app: Pick<App, 'homey'>, kind: CardKind, id: string): CardManifest {
  const manifest = manifestsOf(app, kind).find((card) => card.id === id);
  if (!manifest) throw new Error(`The manifest has no card ${id} among its ${kind}`);
  return manifest;
}
