import { counted } from '../../tables/remarks.ts';
import type { Picture } from '../view/picture.ts';
import { type Child, el, fill } from './dom.ts';
import type { Frame } from './frame.ts';

const MAX_ROWS = 1000;

/** A screen reader always has it. Others see it in place of the chart when they ask. */
export function showNumbers(
  { numbers: region }: Frame,
  picture: Picture | undefined,
  isSeen: boolean,
): void {
  region.classList.toggle('unseen', !isSeen || !picture);
  // It scrolls, so the keyboard must reach it.
  region.tabIndex = isSeen ? 0 : -1;
  fill(
    region,
    picture && [picture.title, picture.numbers, picture.numbers.rows[0]?.map(picture.write)],
    () => [picture && tableOf(picture)],
  );
}

function tableOf({ numbers, write, title = 'The numbers', grid }: Picture): HTMLElement {
  const all = numbers.rows;
  const end = grid?.x.scale === 'time' ? 'last' : 'first';
  const rows = (end === 'last' ? all.slice(-MAX_ROWS) : all.slice(0, MAX_ROWS)).map((row) =>
    row.map(write),
  );
  const part =
    rows.length < all.length && `: the ${end} ${counted(MAX_ROWS)} of ${counted(all.length)} rows`;
  const line = (cells: string[], scope: 'col' | 'row'): Child =>
    el(
      'tr',
      {},
      ...cells.map((cell, at) =>
        scope === 'col' || at === 0 ? el('th', { scope }, cell) : el('td', {}, cell),
      ),
    );
  return el(
    'table',
    {},
    el('caption', { class: part ? undefined : 'unseen' }, title, part),
    el('thead', {}, line(numbers.columns, 'col')),
    el('tbody', {}, ...rows.map((row) => line(row, 'row'))),
  );
}
