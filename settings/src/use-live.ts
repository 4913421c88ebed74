import { useEffect, useState } from 'preact/hooks';
import { api, messageOf, onChange } from './homey';

/** Makes up for pushes that were missed, and tells the app that someone is still watching. */
const POLL_MS = 15_000;

export interface Live<Data> {
  /** The latest answer. It stays when a later request fails. */
  data: Data | null;
  error: string | null;
  /** Seconds since `data` came, to keep its times running. */
  elapsed: number;
  refresh(): void;
}

/** Keeps loading, one request at a time, and not while the page is out of sight. The returned function stops it. */
function follow(pollMs: number, load: () => Promise<void>): () => void {
  let isLoading = false;
  let isStale = false;
  let poll: number | undefined;

  function refresh(): void {
    isStale = true;
    if (isLoading || document.hidden) return;
    isLoading = true;
    isStale = false;
    clearTimeout(poll);
    poll = window.setTimeout(refresh, pollMs);
    load().finally(() => {
      isLoading = false;
      if (isStale) refresh();
    }).catch(console.error); // eslint-disable-line no-console
  }

  const stopListening = onChange(refresh);
  document.addEventListener('visibilitychange', refresh);
  refresh();
  return () => {
    isStale = false;
    clearTimeout(poll);
    stopListening();
    document.removeEventListener('visibilitychange', refresh);
  };
}

export function useLive<Data>(path: string, pollMs = POLL_MS): Live<Data> {
  const [answer, setAnswer] = useState<{ data: Data; at: number } | null>(null);
  const [error, setError] = useState<string | null>(null);
  const [attempt, setAttempt] = useState(0);
  const [, setTick] = useState(0);

  useEffect(() => {
    let isWanted = true;
    const stop = follow(pollMs, async () => {
      try {
        const data = await api<Data>('GET', path);
        if (!isWanted) return;
        setAnswer({ data, at: performance.now() });
        setError(null);
      } catch (failure) {
        if (isWanted) setError(messageOf(failure));
      }
    });
    return () => {
      isWanted = false;
      stop();
    };
  }, [path, attempt]);

  useEffect(() => {
    const timer = setInterval(() => setTick((tick) => tick + 1), 1000);
    return () => clearInterval(timer);
  }, []);

  return {
    data: answer?.data ?? null,
    error,
    elapsed: answer ? (performance.now() - answer.at) / 1000 : 0,
    refresh: () => setAttempt(attempt + 1),
  };
}
