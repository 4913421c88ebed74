import { EventEmitter } from 'node:events';

import { isRecord } from '../values';

/** A Zigbee or Z-Wave node, with its command classes and endpoints. */
function emittersOf(node: unknown): EventEmitter[] {
  if (!isRecord(node)) return [];
  const parts = [node.CommandClass, node.MultiChannelNodes].filter(isRecord).flatMap((group) => Object.values(group));
  return [...node instanceof EventEmitter ? [node] : [], ...parts.flatMap(emittersOf)];
}

/** Gives a function that removes every listener added to a node from now on, as the end of the app's process would. */
export function detachLater(node: unknown): () => void {
  const listenersOf = (emitter: EventEmitter): unknown[] => emitter.eventNames().flatMap((name) => emitter.listeners(name));
  const earlier = new Set(emittersOf(node).flatMap(listenersOf));
  return () => {
    for (const emitter of emittersOf(node)) {
      for (const name of emitter.eventNames()) {
        const added = emitter.listeners(name).filter((listener) => !earlier.has(listener));
        added.forEach((listener) => emitter.off(name, listener as () => void));
      }
    }
  };
}
