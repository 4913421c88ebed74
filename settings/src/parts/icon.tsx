import type { JSX } from 'preact';
import type { Tone } from '../state';

const PATHS = {
  again: 'M19 12a7 7 0 1 1-2.3-5.2M18 3.5V7.5H14',
  alert: 'M12 6v7M12 17.5v.1',
  back: 'M15 5l-7 7 7 7',
  check: 'M6 12.5l4 4 8-9',
  clock: 'M12 4a8 8 0 1 0 0 16 8 8 0 0 0 0-16M12 8v4l2.5 2',
  cross: 'M7 7l10 10M17 7L7 17',
  first: 'M17 5l-7 7 7 7M6 5v14',
  forward: 'M9 5l7 7-7 7',
  help: 'M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18M9.6 9.8a2.4 2.4 0 1 1 3.5 2.1c-.7.4-1.1.8-1.1 1.4M12 16.6v.1',
  last: 'M7 5l7 7-7 7M18 5v14',
  lock: 'M6.5 11h11v8h-11zM9 11V8a3 3 0 0 1 6 0v3',
  moon: 'M19 14.5A7.5 7.5 0 0 1 9.5 5a7.5 7.5 0 1 0 9.5 9.5z',
  pause: 'M9 6.5v11M15 6.5v11',
  play: 'M9 6.5v11l9-5.5z',
  plus: 'M12 6v12M6 12h12',
  question: 'M8.5 9a3.5 3.5 0 1 1 5 3.1c-1 .5-1.5 1-1.5 2M12 18v.1',
  skip: 'M6.5 6.5v11l8-5.5zM18 6.5v11',
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg class="fq-icon" viewBox="0 0 24 24" fill="none" aria-hidden>
      <path d={PATHS[name]} stroke="currentColor" stroke-width="2.2" stroke-linecap="round" stroke-linejoin="round" />
    </svg>
  );
}

export function Badge({ look: [tone, icon] }: { look: [Tone, IconName] }): JSX.Element {
  return <span class={`fq-badge fq-${tone}`}><Icon name={icon} /></span>;
}
