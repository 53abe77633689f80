import fc from 'fast-check';
import { expect, test } from 'vitest';
import { asKnownBefore, layoutOf, matchChart } from '../../shared/refresh/match-chart.ts';

const chart = (title, series = [], elementId = '') => ({
  title,
  series,
  elementId,
  library: 'Chart.js',
});
const placed = (charts) => charts.map((one, position) => ({ ...one, position }));
const findFirst = (before, after) =>
  matchChart(placed(before)[0], layoutOf(placed(before)), placed(after));

const [SALES, COSTS] = [
  chart('Sales', ['North', 'South'], 'sales'),
  chart('Costs', ['Rent'], 'costs'),
];

test.each([
  ['moved', [SALES, COSTS], [COSTS, SALES], 1],
  ['retitled', [SALES], [COSTS, { ...SALES, title: 'Revenue' }], 1],
  [
    'with a new id and one more series',
    [SALES],
    [COSTS, chart('Sales', ['North', 'South', 'West'])],
    1,
  ],
  ['told from a namesake by its series', [SALES], [chart('Sales', ['Units']), SALES], 1],
  ['nameless on an unchanged page', [chart(''), COSTS], [chart(''), COSTS], 0],
])('a chart is found again when %s', (_, before, after, index) => {
  expect(findFirst(before, after)).toEqual({ index });
});

test.each([
  [
    'another has taken its place and id',
    [chart('Sales', ['North'], 'chart1')],
    [chart('Costs', ['North'], 'chart1')],
  ],
  ['its title is on other series', [SALES], [chart('Sales', ['Units'])]],
  ['it has a twin', [SALES], [SALES, SALES]],
  ['it is nameless and the page has changed', [chart(''), COSTS], [chart(''), SALES, COSTS]],
])('there is doubt when %s', (_, before, after) => {
  expect(findFirst(before, after)).toHaveProperty('doubt');
});

test("an earlier release's names for the series still find a chart, and no other", () => {
  const before = placed([chart('', ['Visits (from)', 'Visits (weight)'])]);
  const find = (series) =>
    matchChart(
      before[0],
      layoutOf(before),
      asKnownBefore(placed([chart('', series)]), layoutOf(before)),
    );
  expect(find(['Visits'])).toEqual({ index: 0 });
  expect(find(['Costs'])).toHaveProperty('doubt');
});

test('among differently titled charts, no shuffle or removal yields another chart', () => {
  const charts = ['A', 'B', 'C', 'D', 'E'].map((title) => chart(title, ['North', 'South']));
  fc.assert(
    fc.property(fc.shuffledSubarray(charts), (after) => {
      expect(findFirst(charts, after).index ?? -1).toBe(after.indexOf(charts[0]));
    }),
  );
});
