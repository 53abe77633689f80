import { test } from 'vitest';
import { useEngine } from '../support/engine.ts';
import { expectTables } from '../support/tables.ts';

const lab = useEngine();

const plot = (options, data) =>
  `[{ series: [{}, { label: 'S', stroke: 'red' }], ...${options} }, ${data}]`;
const PLAIN = 'scales: { x: { time: false } }';
const stacked = (value) =>
  plot(
    `{ ${PLAIN}, bands: [{ series: [2, 1] }], series: [{}, { label: 'S', stroke: 'red' }, { label: 'T', stroke: 'blue', value: ${value} }] }`,
    '[[1, 2], [0.1, 2], [0.3, 7]]',
  );

test('uPlot gives every mode and scale', () =>
  expectTables(
    lab,
    {
      imports: "import uPlot from 'uplot';",
      draw: 'new uPlot({ width: 500, height: 200, ...given[0] }, given[1], box)',
      timezone: 'America/Los_Angeles',
    },
    {
      'a zone of its own': [
        plot(
          "{ tzDate: (seconds) => uPlot.tzDate(new Date(seconds * 1000), 'Asia/Tokyo') }",
          '[[day(2) / 1000, day(2) / 1000 + 3600], [5, 0]]',
        ),
        'Time,S | 2026-03-02T09:00:00+09:00,5 | 2026-03-02T10:00:00+09:00,0',
      ],
      'milliseconds across a change of clocks': [
        plot('{ ms: 1 }', '[[day(8), day(9)], [5, null]]'),
        'Time,S | 2026-03-07T16:00:00-08:00,5 | 2026-03-08T17:00:00-07:00,',
      ],
      'texts for x': [
        plot('{ scales: { x: { time: false, distr: 2 } } }', '[AB, [3, 1]]'),
        'Label,S | A,3 | B,1',
      ],
      'a logarithmic axis': [
        plot('{ scales: { x: { time: false, distr: 3 } } }', '[[1, 1000], [3, 1]]'),
        'X,S | 1,3 | 1000,1',
      ],
      'a stack whose legend has numbers': [
        stacked('(plot, total, series, at) => [0.2, 5][at]'),
        'X,S,T | 1,0.1,0.2 | 2,2,5',
      ],
      'a stack whose legend has texts': [
        stacked("(plot, total, series, at) => [0.2, 5][at] + ' MB'"),
        'X,S,T | 1,0.1,0.2 | 2,2,5',
      ],
      'a scatter': [
        plot(
          `{ mode: 2, ${PLAIN}, legend: { live: false }, series: [{}, { label: 'S', stroke: 'red', paths: () => null, facets: [{ scale: 'x', auto: true }, { scale: 'y', auto: true }] }] }`,
          '[null, [[2, 1], [5, 7], [30, 40]]]',
        ),
        'X,S,S (value 3) | 1,7,40 | 2,5,30',
      ],
    },
  ));
