import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';

interface Toast {
  text: string;
  tone: 'quiet' | 'danger';
  /** A button that takes back what was done. */
  undo?: ComponentChildren;
}

const BRIEF_MS = 4000;
const LONG_MS = 12_000;

let show: (toast: Toast) => void = () => {};

/** Tells how an action went. */
export function toast(text: string, tone: Toast['tone'] = 'quiet', undo?: ComponentChildren): void {
  show({ text, tone, undo });
}

export function Toasts(): JSX.Element {
  const [current, setCurrent] = useState<Toast | null>(null);
  show = setCurrent;

  useEffect(() => {
    if (!current) return undefined;
    const timer = setTimeout(() => setCurrent(null), current.tone === 'danger' || current.undo ? LONG_MS : BRIEF_MS);
    return () => clearTimeout(timer);
  }, [current]);

  // The region is always there, or a screen reader would miss its first text.
  return (
    <div class="fq-toasts" role="status">
      {current && <p class={`fq-toast fq-${current.tone}`} onClick={() => setCurrent(null)}><span>{current.text}</span>{current.undo}</p>}
    </div>
  );
}
