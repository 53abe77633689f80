import { expect, test } from 'vitest';
import { board, box, tile } from '../fixtures/cards.ts';
import { card, SALES, showsChart } from '../support/dashboard.ts';
import { setUpPageLink } from '../support/page-links.ts';
import { decode } from '../support/pixels.ts';

const boardWith = (passengers, more = '') =>
  board(tile('Passengers', passengers) + box('', card(SALES), 'half') + more);

test('a tile is linked like a chart, and goes stale when it loses its number', async () => {
  const { dashboard, bridge, confluence, page, add } = await setUpPageLink({
    html: boardWith('12,480'),
  });
  const { id } = await add({ chart: 'Passengers' });
  const refresh = () => bridge.api(`POST /api/links/${id}/refresh`);
  expect((await refresh()).detail).toBe('Published to Weekly report.');
  expect(decode(confluence.displayed(page, 'Passengers.png')).width).toBe(640);
  expect((await refresh()).detail).toBe('Unchanged.');
  dashboard.html = boardWith('12,481');
  expect((await refresh()).detail).toBe('Published to Weekly report.');
  dashboard.html = boardWith('–');
  expect(await refresh()).toMatchObject({ state: 'stale', detail: 'The tile is empty.' });
});

test('a whole dashboard is linked as one picture, which a half-loaded page does not replace', async () => {
  const more = tile('Ships', 7) + tile('Crew', 210);
  const { dashboard, bridge, confluence, page, add } = await setUpPageLink({
    html: boardWith('12,480', more),
  });
  const { id } = await add({ chart: 'Harbour', layout: 'page' });
  const refresh = () => bridge.api(`POST /api/links/${id}/refresh`);
  expect((await refresh()).detail).toBe('Published to Weekly report.');
  expect(showsChart(confluence.displayed(page, 'Harbour.png'), SALES)).toBe(true);
  expect((await refresh()).detail).toBe('Unchanged.');
  dashboard.html = boardWith('12,481', more);
  expect((await refresh()).detail).toBe('Published to Weekly report.');
  dashboard.html = boardWith('12,482');
  expect(await refresh()).toMatchObject({
    state: 'stale',
    detail: 'The page has only 2 of its 4 cards.',
  });
}, 120_000);
