import { readCount } from '../input/numbers';
import { isBlank } from '../input/text';

export const PAGE_SIZE = 20;

export interface Page<Item> {
  items: Item[];
  offset: number;
  size: number;
  total: number;
}

/** An offset past the end gives the last page, because a list can shrink while it is being read. */
export function pageOf<Item>(total: number, typedOffset: unknown, read: (offset: number) => Item[]): Page<Item> {
  const wanted = isBlank(typedOffset) ? 0 : readCount(typedOffset, 'offset', 0);
  const offset = wanted < total ? wanted : Math.max(Math.ceil(total / PAGE_SIZE) - 1, 0) * PAGE_SIZE;
  return { items: read(offset), offset, size: PAGE_SIZE, total };
}

export function paged<Source, Item>(all: readonly Source[], typedOffset: unknown, show: (source: Source) => Item): Page<Item> {
  return pageOf(all.length, typedOffset, (offset) => all.slice(offset, offset + PAGE_SIZE).map(show));
}
