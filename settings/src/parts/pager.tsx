import type { JSX } from 'preact';
import type { Page } from '../../../lib/pages/page';
import { number } from '../format';
import { t } from '../homey';
import { IconButton } from './button';

export function Pager({ page, onTurn }: { page: Page<unknown>; onTurn(offset: number): void }): JSX.Element | null {
  const { offset, size, total, items } = page;
  if (total <= size) return null;
  const last = Math.floor((total - 1) / size) * size;
  const leadsOn = (to: number): boolean => to !== offset && to >= 0 && to <= last;
  const button = (icon: 'first' | 'back' | 'forward' | 'last', to: number): JSX.Element => (
    <IconButton icon={icon} label={t(`pages.pager.${icon}`)} disabled={!leadsOn(to)} onPress={() => onTurn(to)} />
  );
  return (
    <div class="fq-pager">
      {button('first', 0)}
      {button('back', offset - size)}
      <span class="fq-grow fq-hint" aria-live="polite">
        {t('pages.pager.range', { from: number(offset + 1), to: number(offset + items.length), total: number(total) })}
      </span>
      {button('forward', offset + size)}
      {button('last', last)}
    </div>
  );
}
