import { withoutMarkup } from '../../../text.ts';
import {
  anyValue,
  indicesOf,
  label,
  linkKeys,
  optional,
  plotted,
  ranked,
  treeKeys,
  unlessScenery,
  unreadType,
  value,
} from '../../columns.ts';
import { plotlyPieLook } from '../../looks/plotly.ts';
import type { Column, Reader, Reading } from '../../reader.ts';
import { axisWithId, readOnAxes } from './on-axes.ts';
import { type Calculated, entryOf, isList, type Plot, type Trace } from './types.ts';

/** Types that draw their arrays as they are. The first tells the points apart. */
const ARRAYS: [types: RegExp, attributes: string[]][] = [
  [/^(scatterpolar|barpolar)/, ['theta', 'r']],
  [/^scatterternary$/, ['a', 'b', 'c']],
  [/^scattercarpet$/, ['a', 'b']],
  [/^scattersmith$/, ['real', 'imag']],
  [/^(scatter3d|mesh3d)$/, ['x', 'y', 'z', 'intensity']],
  [/^(cone|streamtube)$/, ['x', 'y', 'z', 'u', 'v', 'w']],
  [/^(isosurface|volume)$/, ['x', 'y', 'z', 'value']],
  [/^choropleth/, ['locations', 'z']],
  [/^(scattergeo|scattermap|densitymap)/, ['locations', 'lat', 'lon', 'z']],
];

interface Node {
  value: number;
  parent: Node | null;
  data: { data: { label?: string } };
  descendants(): Node[];
}

export const plotly: Reader<Plot> = {
  library: 'Plotly',
  read(plot) {
    const traces = (plot.calcdata ?? []).filter(([first]) => first?.trace.visible === true);
    const marks = new Map(
      [...plot.querySelectorAll('.cartesianlayer .point')].map((mark) => [
        Reflect.get(mark, '__data__'),
        mark,
      ]),
    );
    const panels = traces.map(([{ trace }]) => panelOf(plot, trace));
    const order = [...new Set(panels)];
    const all = traces.flatMap((points, index) => {
      const readings = [readTrace(plot, points, marks)].flat();
      if (order.length < 2 || order.includes('')) return readings;
      const panel = ranked('Panel', order, () => panels[index]);
      return readings.map((each) =>
        'keys' in each ? { ...each, keys: [panel, ...each.keys], isFacet: true } : each,
      );
    });
    // A carpet is only the axes for other traces.
    return unlessScenery(
      all,
      traces.some(([{ trace }]) => trace.type === 'carpet'),
    );
  },
};

/** Facets and subplots are titled by annotations that stand above them, or at their right. */
function panelOf(plot: Plot, { xaxis, yaxis }: Trace): string {
  if (!xaxis) return '';
  const [[left = 0, right = 1] = [], [bottom = 0, top = 1] = []] = [xaxis, yaxis].map(
    (id) => axisWithId(plot, id).domain,
  );
  const notes = (plot._fullLayout.annotations ?? []).filter(
    ({ xref, yref }) => xref === 'paper' && yref === 'paper',
  );
  const nearest = (side: 'x' | 'y', edge: number, middle: number): string[] => {
    const other = side === 'x' ? 'y' : 'x';
    const [title] = notes
      .filter((note) => Math.abs(note[other] - middle) < 0.02 && note[side] > edge - 0.02)
      .sort((a, b) => a[side] - b[side]);
    return title?.text ? [withoutMarkup(title.text)] : [];
  };
  return [
    ...nearest('y', top, (left + right) / 2),
    ...nearest('x', right, (bottom + top) / 2),
  ].join(', ');
}

function readTrace(
  plot: Plot,
  points: [Calculated, ...Calculated[]],
  marks: Map<unknown, Element>,
): Reading | Reading[] {
  const [first] = points;
  const { trace } = first;
  const name = withoutMarkup(trace.name).replace(/^trace \d+$/, '');
  const [, attributes] = ARRAYS.find(([types]) => types.test(trace.type)) ?? [];
  if (attributes) return readArrays(trace, name, attributes);
  switch (trace.type) {
    case 'carpet':
      return [];
    case 'pie':
    case 'funnelarea':
      return plotted<Calculated>({
        name,
        points: points.filter(({ hidden }) => !hidden),
        keys: [label('', (point) => withoutMarkup(point.label))],
        values: [value(({ v }) => v)],
        look: () => plotlyPieLook(trace),
      });
    case 'sunburst':
    case 'treemap':
    case 'icicle': {
      const nameOf = ({ data }: Node): string => withoutMarkup(data.data.label);
      const nodes = (first.hierarchy as Node).descendants().filter(nameOf);
      const values = [value<Node>((node) => Object(node.data.data).v ?? node.value)];
      return plotted({
        name,
        points: nodes,
        keys: treeKeys(nameOf, ({ parent }) => parent),
        values,
      });
    }
    case 'sankey': {
      const { source, target, value: amounts } = Object(trace.link);
      const end =
        (ends: unknown) =>
        (index: number): unknown =>
          withoutMarkup(
            entryOf(Object(trace.node).label, entryOf(ends, index)) ?? entryOf(ends, index),
          );
      const values = [value<number>((index) => entryOf(amounts, index))];
      return plotted({
        name,
        points: indicesOf(source),
        keys: linkKeys(end(source), end(target)),
        values,
      });
    }
    case 'indicator':
      return plotted<Trace>({
        name,
        points: [trace],
        keys: [label('', ({ title }) => withoutMarkup(Object(title).text))],
        values: [
          value((own) => own.value),
          optional(value(({ delta }) => Object(delta).reference, 'reference')),
        ],
      });
    case 'surface':
      return Array.from(trace.z as ArrayLike<unknown>[], (row, down) =>
        readColumns(
          String(entryOf(trace.y, down) ?? down),
          [
            ['x', isList(trace.x) ? trace.x : indicesOf(row)],
            ['', row],
          ],
          true,
        ),
      );
    case 'table': {
      const [headings, columns] = [trace.header, trace.cells].map(
        (part) => Object(part).values ?? [],
      );
      return readColumns(
        '',
        columns.map((cells: unknown, at: number) => [withoutMarkup(headings[at]), cells]),
      );
    }
    case 'parcoords':
    case 'parcats':
    case 'splom':
      return readColumns(name, [...dimensionsOf(trace), ['Count', trace.counts]]);
    default:
      return trace.xaxis ? readOnAxes(plot, points, name, marks) : unreadType(name, trace.type);
  }
}

type Listed = [name: string, entries: unknown];

/** An axis of ticks shows their texts in place of its numbers. */
function dimensionsOf({ dimensions }: Trace): Listed[] {
  return (dimensions as Record<string, unknown[] | undefined>[])
    .filter(({ visible }) => visible)
    .map(({ label: heading, values = [], tickvals = [], ticktext }) => [
      withoutMarkup(heading),
      Array.from(values, (each) => ticktext?.[tickvals.indexOf(each)] ?? each),
    ]);
}

function readArrays(trace: Trace, name: string, attributes: string[]): Reading {
  const listed = attributes
    .map((attribute): Listed => [attribute, trace[attribute]])
    .filter(([, entries]) => isList(entries));
  const texts = [trace.hovertext, trace.text].find(isList);
  const further: Listed[] = [
    ['text', texts],
    ['size', trace.marker?.size],
  ];
  const isPolar = attributes.includes('theta') && listed.length === 2;
  return readColumns(
    name,
    [
      ...(isPolar
        ? ([
            ['', trace.theta],
            ['', trace.r],
          ] as Listed[])
        : listed),
      ...further,
    ],
    isPolar,
  );
}

/** With `isKeyed` the first column is an axis, on which traces share their rows. */
function readColumns(name: string, listed: Listed[], isKeyed = false): Reading {
  const lists = listed.filter((column): column is [string, ArrayLike<unknown>] =>
    isList(column[1]),
  );
  const points = indicesOf({ length: Math.max(0, ...lists.map(([, entries]) => entries.length)) });
  const shown = (entry: unknown): unknown =>
    typeof entry === 'string' ? withoutMarkup(entry) : entry;
  const columns = lists.map(
    ([heading, entries]): Column<number> => anyValue(heading, points, (at) => shown(entries[at])),
  );
  if (isKeyed) {
    const keys = columns
      .slice(0, 1)
      .map((key) => ({ ...key, ...(key.name === '' && { kind: 'label' as const }) }));
    return plotted({ name, points, keys, values: columns.slice(1) });
  }
  return plotted({
    name: '',
    points,
    keys: [optional(label('Series', () => name))],
    values: columns,
    isFacet: true,
  });
}
