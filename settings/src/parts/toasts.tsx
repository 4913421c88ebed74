import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';

interface Toast {
  text: string;
  tone: 'quiet' | 'danger';
}

const SHOWN_MS = { quiet: 4000, danger: 12_000 };

let show: (toast: Toast) => void = () => {};

/** Tells how an action went. */
export function toast(text: string, tone: Toast['tone'] = 'quiet'): void {
  show({ text, tone });
}

export function Toasts(): JSX.Element {
  const [current, setCurrent] = useState<Toast | null>(null);
  show = setCurrent;

  useEffect(() => {
    if (!current) return undefined;
    const timer = setTimeout(() => setCurrent(null), SHOWN_MS[current.tone]);
    return () => clearTimeout(timer);
  }, [current]);

  // The region is always there, or a screen reader would miss its first text.
  return (
    <div class="fq-toasts" role="status">
      {current && <p class={`fq-toast fq-${current.tone}`} onClick={() => setCurrent(null)}>{current.text}</p>}
    </div>
  );
}
