import { createContext } from 'preact';
import { useContext } from 'preact/hooks';

export type Tab = 'queues' | 'history' | 'settings';

export interface Place {
  tab: Tab;
  /** The queue that is open, or whose history is shown. */
  queue?: string;
  /** The id of a field to go to. */
  field?: string;
}

export const Navigation = createContext<{ place: Place; go(place: Place): void }>({ place: { tab: 'queues' }, go: () => {} });

export function useGo(): (place: Place) => void {
  return useContext(Navigation).go;
}
