import { getHeapStatistics } from 'node:v8';
import type { App } from '../homey/app';

/** By subject. People post this in public, so it holds no token, name or message text. */
export type Diagnostics = Record<'homey' | 'memory' | 'queues' | 'storage' | 'webApi' | 'triggers', object>;

function megabytes(bytes: number): number {
  return Math.round(bytes / 100_000) / 10;
}

/** Whether this Homey is as the app assumes. It switches nothing. */
export async function showDiagnostics({ homey, queues, memory, storage, webApi, triggers }: App): Promise<Diagnostics> {
  // `process.memoryUsage()` throws on Homey.
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  return {
    homey: {
      app: homey.manifest.version,
      model: `${homey.platform} ${homey.platformVersion}`,
      firmware: homey.version,
      node: process.versions.node,
      timeZone: homey.clock.getTimezone(),
      language: homey.i18n.getLanguage(),
    },
    memory: { heapUsedMb: megabytes(used), heapLimitMb: megabytes(limit), warnings: memory.warnings },
    queues: { queues: queues.list().length, messages: queues.usage.messages, characters: queues.usage.characters },
    storage: storage.diagnostics(),
    webApi: await webApi.diagnostics(),
    triggers: triggers.timings(),
  };
}
