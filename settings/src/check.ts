import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Findings, FlowOfQueue } from '../../lib/check/findings';
import { withQuery } from './homey';
import { useLive } from './use-live';

// What the Flow check knows is asked for apart from the queues, which then never wait for Homey's Web API.

/** Loaded once for the whole page, so that findings do not arrive late in each view and push its buttons down. */
export const Check = createContext<Findings | null>(null);

export function useCheck(): Findings | null {
  return useContext(Check);
}

export function useFlows(queue: string): FlowOfQueue[] | null {
  return useLive<FlowOfQueue[]>(withQuery('/check/flows', { name: queue })).data;
}
