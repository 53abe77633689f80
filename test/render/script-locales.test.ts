import { expect, test } from 'vitest';
import { useRenderer } from '../support/render.ts';

const lab = useRenderer({ CHARTFERRY_RENDER_SECONDS: '3' });

test.each([
  ["day.toLocaleDateString('en-US', { month: 'short', timeZone: 'UTC' })", 'Mar'],
  ["day.toLocaleDateString('de-DE', { timeZone: 'UTC' })", '9.3.2026'],
  ["day.toLocaleString('default', { weekday: 'long', timeZone: 'UTC' })", 'Monday'],
  ["day.toLocaleTimeString('en-GB', { timeStyle: 'short', timeZone: 'Asia/Tokyo' })", '21:00'],
  ["new Intl.DateTimeFormat('fr', { month: 'long' }).formatToParts(day)[0].value", 'mars'],
  ["new Date('soon').toLocaleDateString()", 'Invalid Date'],
  ["[1234.5, NaN].map(new Intl.NumberFormat('de').format).join(' ')", '1.234,5 NaN'],
  ["new Intl.RelativeTimeFormat('en').format(-2, 'day')", '2 days ago'],
  ["new Intl.DisplayNames(['en'], { type: 'region' }).of('DE')", 'Germany'],
  [
    "['b', 'a10', 'Ä', 'a2'].sort((a, b) => a.localeCompare(b, 'de', { numeric: true })).join()",
    'Ä,a2,a10,b',
  ],
  ["'i'.toLocaleUpperCase('tr')", 'İ'],
])('in a script, %s gives %s', async (expression, expected) => {
  const callback = `() => { const day = new Date('2026-03-09T12:00Z'); return ${expression}; }`;
  const chart = `{ type: 'bar', data: { labels: ['A'], datasets: [] }, options: { scales: { x: { ticks: { callback: ${callback} } } } } }`;
  expect((await lab.render(chart, { format: 'svg' })).bytes.toString()).toContain(`>${expected}<`);
});

test('a locale that does not exist is an error that says so', async () => {
  const answer = await lab.render(
    `{ type: 'bar', data: { labels: [new Date().toLocaleString('en_US')] } }`,
  );
  expect(answer).toMatchObject({ error: 'BAD_CHART', detail: expect.stringMatching(/locale/i) });
});
