import { createContext } from 'preact';
import { useContext } from 'preact/hooks';

export const TABS = ['queues', 'history', 'settings'] as const;

export interface Place {
  tab: typeof TABS[number] | 'guide' | 'new_queue';
  /** The queue that is open, or whose history is shown. */
  queue?: string;
  /** The id of a field to go to. */
  field?: string;
}

export const Navigation = createContext<{ place: Place; go(place: Place): void }>({ place: { tab: 'queues' }, go: () => {} });

export function useGo(): (place: Place) => void {
  return useContext(Navigation).go;
}
