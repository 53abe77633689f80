import { test } from 'vitest';
import { useEngine } from '../support/engine.ts';
import { expectTables } from '../support/tables.ts';

const lab = useEngine();

const imports = `import * as d3 from 'd3';
  const wide = [{ k: 'A', open: 30, done: 10 }, { k: 'B', open: 0, done: 25 }, { k: 'C', open: 15, done: 45 }], fields = ['open', 'done'];
  const long = fields.flatMap((state) => wide.map((row) => ({ k: row.k, state, n: row[state] }))), colour = d3.scaleOrdinal(d3.schemeCategory10);
  const band = d3.scaleBand(['A', 'B', 'C'], [40, 240]).padding(0.2), x = d3.scaleLinear([0, 50], [40, 240]), y = d3.scaleLinear([0, 70], [230, 10]);
  const set = (selection, attributes) => Object.entries(attributes).reduce((all, [name, given]) => all.attr(name, given), selection);
  const marks = (g, tag, data, attributes) => set(g.append('g').selectAll().data(data).join(tag), attributes);
  const bars = (g, data, of, more) => marks(g, 'rect', data, { x: (d, at) => band(d.k ?? 'ABC'[at]), width: band.bandwidth(), y: (d) => y(of(d)), height: (d) => y(0) - y(of(d)), ...more });
  const line = (g, data, d, stroke = 'red') => set(g.append('path').datum(data), { fill: 'none', stroke, d });
  const axes = (g, across, down = y) => { set(g.append('g'), { transform: 'translate(0,230)' }).call(d3.axisBottom(across)); set(g.append('g'), { transform: 'translate(40,0)' }).call(d3.axisLeft(down)); };
  const legend = (g) => marks(g, 'g', fields, { transform: (_, at) => 'translate(400,' + 20 * at + ')' }).each(function (name) {
    set(d3.select(this).append('rect'), { width: 9, height: 9, fill: colour(name) }); d3.select(this).append('text').text(name); });`;
const drawn = (code) => `(g) => { ${code} }`;
const BOTH = 'k,open,done | A,30,10 | B,0,25 | C,15,45';
const LEFT_OUT = 'is left out';

test('hand-written D3 gives the fields that explain its marks, and no others', () =>
  expectTables(
    lab,
    {
      imports,
      draw: "given(set(d3.select(box).append('svg'), { width: 500, height: 260 }))",
      timezone: 'America/New_York',
    },
    {
      'one field of several': [
        drawn('axes(g, band); bars(g, wide, (d) => d.done)'),
        'k,done | A,10 | B,25 | C,45',
      ],
      'bare numbers': [
        drawn('axes(g, band); bars(g, [7, 0, 33], (d) => d)'),
        'label,Value | A,7 | B,0 | C,33',
      ],
      'small multiples': [
        drawn(`marks(g, 'g', d3.groups(long, (d) => d.state), { transform: (_, at) => 'translate(' + 250 * at + ')' }).each(function ([, rows]) {
          axes(d3.select(this), band); bars(d3.select(this), rows, (d) => d.n); })`),
        BOTH,
      ],
      'lines from a loop, named by their legend': [
        drawn(`axes(g, band); legend(g); for (const field of fields)
          line(g, wide.map((row) => ({ k: row.k, y: row[field] })), d3.line((d) => band(d.k) + band.bandwidth() / 2, (d) => y(d.y)), colour(field))`),
        BOTH,
      ],
      'a dumbbell': [
        drawn(`axes(g, band); const middle = (d) => band(d.k) + band.bandwidth() / 2;
          marks(g, 'line', wide, { stroke: 'grey', x1: middle, x2: middle, y1: (d) => y(d.open), y2: (d) => y(d.done) });
          for (const field of fields) marks(g, 'circle', wide, { r: 5, fill: colour(field), cx: middle, cy: (d) => y(d[field]) })`),
        BOTH,
      ],
      'a heatmap': [
        drawn(`const rows = d3.scaleBand(fields, [10, 230]); axes(g, band, rows);
          marks(g, 'rect', long, { x: (d) => band(d.k), y: (d) => rows(d.state), width: band.bandwidth(), height: 100, fill: (d) => d3.interpolateBlues(d.n / 50) })`),
        BOTH,
      ],
      'a basis curve': [
        drawn(
          'axes(g, x); line(g, [5, 60, 0, 40].map((n, at) => ({ t: 10 * at, n })), d3.line((d) => x(d.t), (d) => y(d.n)).curve(d3.curveBasis))',
        ),
        't,n | 0,5 | 10,60 | 20,0 | 30,40',
      ],
      'days in UTC': [
        drawn(`const time = d3.scaleUtc([day(2), day(3)], [40, 440]); axes(g, time);
          line(g, [2, 3].map((n) => ({ at: new Date(day(n)), n: 10 * n })), d3.line((d) => time(d.at), (d) => y(d.n)))`),
        'at,n | 2026-03-02,20 | 2026-03-03,30',
      ],
      'named bubbles': [
        drawn(
          `axes(g, x); marks(g, 'circle', wide.map((row, at) => ({ ...row, size: at + 1 })), { cx: (d) => x(d.open), cy: (d) => y(d.done), r: (d) => 4 * d.size })`,
        ),
        'open,k,done,size | 0,B,25,2 | 15,C,45,3 | 30,A,10,1',
      ],
      'two histograms': [
        drawn(`axes(g, x); legend(g); const bin = d3.bin().domain([0, 50]).thresholds([25]), count = d3.scaleLinear([0, 4], [230, 10]); g.select('g:nth-of-type(2)').call(d3.axisLeft(count));
          for (const [at, all] of [[1, 2, 30], [3, 31, 32, 33]].entries()) marks(g, 'rect', bin(all), { fill: colour(fields[at]), x: (d) => x(d.x0), width: 99, y: (d) => count(d.length), height: (d) => 230 - count(d.length) })`),
        'from,to,open,done | 0,25,2,1 | 25,50,1,3 !bins',
      ],
      'a treemap': [
        drawn(`const root = d3.treemap().size([400, 200])(d3.hierarchy({ name: 'All', children: long.slice(2).map(({ k, state, n }) => ({ name: k + state, n })) }).sum((d) => d.n));
          marks(g, 'rect', root.leaves(), { fill: (_, at) => colour(at), x: (d) => d.x0, y: (d) => d.y0, width: (d) => d.x1 - d.x0, height: (d) => d.y1 - d.y0 }); marks(g, 'text', fields.concat('x'), {}).text(String)`),
        'Label,Parent,Value | Copen,All,15 | Adone,All,10 | Bdone,All,25 | Cdone,All,45',
      ],
      'bars of a sum, for which no number is guessed': [
        drawn('axes(g, band); bars(g, wide, (d) => d.open + d.done + 3)'),
        `!${LEFT_OUT}`,
      ],
      'a line with no data bound to it': [
        drawn(
          `axes(g, band); bars(g, wide, (d) => d.done); line(g, undefined, d3.line((d) => band(d.k), (d) => y(d.open))(wide))`,
        ),
        `k,done | A,10 | B,25 | C,45 !${LEFT_OUT}`,
      ],
    },
  ));
