import type { WallClock } from '../../lib/pages/views';
import { t } from './homey';

const UNITS = [['d', 86_400], ['h', 3600], ['min', 60], ['s', 1]] as const;

export function number(value: number): string {
  return value.toLocaleString(t('pages.language'));
}

/** In at most `precision` units, such as `2 min 5 s`. */
export function duration(seconds: number, precision = 2): string {
  let rest = Math.max(Math.floor(seconds), 0);
  const first = UNITS.findIndex(([, size]) => rest >= size || size === 1);
  return UNITS.slice(first, first + precision).flatMap(([unit, size], index) => {
    const amount = Math.floor(rest / size);
    rest %= size;
    return amount > 0 || index === 0 ? `${amount}\u00a0${t(`pages.unit.${unit}`)}` : [];
  }).join(' ');
}

export function countdown(seconds: number): string {
  return duration(Math.ceil(seconds));
}

export function ago(seconds: number): string {
  return seconds < 5 ? t('pages.just_now') : t('pages.ago', { time: duration(seconds, 1) });
}

/** The time that Homey's clock will show in so many seconds, with the day when that is a day or more away. */
export function clockTime({ now, timeZone }: WallClock, seconds: number): string {
  const day = seconds >= 86_400 ? { day: 'numeric', month: 'short' } as const : {};
  // Rounded, because the two clocks of the app were not read in the same millisecond.
  return new Date(Math.round(now / 1000 + seconds) * 1000)
    .toLocaleString(t('pages.language'), { ...day, hour: '2-digit', minute: '2-digit', hourCycle: 'h23', timeZone });
}

/** A time for a field: exact, and in a form that the app reads back. */
export function typedTime(seconds: number): string {
  const [unit, size] = UNITS.find(([, length]) => seconds % length === 0 && (seconds > 0 || length === 1)) ?? ['ms', 0.001];
  return `${Math.round(seconds / size)} ${t(`pages.unit.${unit}`)}`;
}

/** Joins the parts that are there. */
export function dotted(...parts: Array<string | false | null | undefined>): string {
  return parts.filter(Boolean).join(' · ');
}
