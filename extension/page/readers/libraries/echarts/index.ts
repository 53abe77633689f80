import { textOf } from '../../../text.ts';
import {
  groupBy,
  indicesOf,
  LABEL,
  label,
  linkKeys,
  optional,
  plotted,
  treeKeys,
  unlessScenery,
  unreadType,
  value,
} from '../../columns.ts';
import { eChartsLook } from '../../looks/echarts.ts';
import type { Column, Reader, Reading } from '../../reader.ts';
import { alongAxis, axisOf, dimensionsOf, furtherValues, isMadeUp, timeOf } from './dimensions.ts';
import { readOnAxes } from './on-axes.ts';
import type { EAxis, Edge, Series, SeriesModel, TreeNode } from './types.ts';

export const eCharts: Reader<{ getModel(): SeriesModel | undefined }> = {
  library: 'ECharts',
  read(chart) {
    const model = chart.getModel();
    const readings: Reading[] = [];
    model?.eachSeries((series) => readings.push(...[readSeries(series, model)].flat()));
    const isThere = (type: string): boolean => [model?.option[type] ?? []].flat().length > 0;
    const isMap = [model?.option.series ?? []].flat().some((series) => series?.type === 'map');
    return unlessScenery(readings, isMap || ['geo', 'graphic', 'calendar', 'matrix'].some(isThere));
  },
};

function readSeries(series: Series, model: SeriesModel): Reading | Reading[] {
  const name = isMadeUp(series.name) ? '' : series.name;
  const { subType: type, coordinateSystem: system } = series;
  const data = series.getData();
  const points = indicesOf({ length: data.count() });
  if (points.length === 0) return [];
  const nameOf = (index: number): string => data.getName(index);
  const at = (axis: string): ((index: number) => number) => {
    const [dimension = axis] = dimensionsOf(series, axis);
    return (index) => data.get(dimension, index);
  };
  const withKeys = (keys: Column<number>[], axes: string[]): Reading => {
    const used = axes.flatMap((axis) => dimensionsOf(series, axis));
    const [first, ...rest] = furtherValues(series, data, points, used);
    const values = first ? [{ ...first, name: '' }, ...rest] : [optional(value(at('value')))];
    return plotted({ name, points, keys, values });
  };

  if (data.tree) return readTree(series, name);
  if (data.graph && !system?.getOtherAxis) return readGraph(series, name);
  if (type === 'lines') return readLines(series, name);
  if (system?.getOtherAxis) return readOnAxes(series, name, model);
  if (/^(pie|funnel|gauge|map|wordCloud|liquidFill)$/.test(type)) {
    const measure = (index: number): number => 100 * Object(data.getItemLayout(index)).angle;
    const isByAngle = type === 'pie' && !series.get('roseType');
    return plotted({
      name,
      // A map has a point for each of its regions, with or without a value.
      points: points.filter((index) => type !== 'map' || !Number.isNaN(at('value')(index))),
      keys: [label('', nameOf)],
      values: [value(at('value'))],
      look: () => eChartsLook(series, model),
      measure: isByAngle ? measure : undefined,
    });
  }
  const spokes = system?.getIndicatorAxes?.();
  if (spokes) {
    const categories = spokes.map((spoke) => spoke.name);
    return points.map((index) =>
      plotted<EAxis>({
        name: nameOf(index) || name,
        points: spokes,
        keys: [{ ...LABEL, categories, of: (_, place) => place }],
        values: [value((spoke) => at(spoke.dim)(index))],
      }),
    );
  }
  if (type === 'themeRiver') {
    const axis = system?.getAxis?.() as EAxis;
    return groupBy(points, nameOf).map(([river, own]) =>
      plotted({
        name: river,
        points: own,
        keys: [{ ...axisOf(axis, model), of: at('single') }],
        values: [value(at('value'))],
      }),
    );
  }
  switch (system?.type) {
    case 'calendar':
      return withKeys([{ ...timeOf(model), of: at('time') }], ['time']);
    case 'geo':
      return withKeys(
        [
          optional(label('Name', nameOf)),
          value(at('lng'), 'Longitude'),
          value(at('lat'), 'Latitude'),
        ],
        ['lng', 'lat'],
      );
    case 'single':
    case 'singleAxis':
      return withKeys([alongAxis(series, data, system.getAxis?.() as EAxis, model)], ['single']);
    case 'parallel': {
      const axes = (system.dimensions ?? []).map(
        (dimension) => system.getAxis?.(dimension) as EAxis,
      );
      const values = axes.map((axis) => alongAxis(series, data, axis, model));
      return plotted<number>({
        name: '',
        points,
        keys: [
          optional(label('Series', () => name)),
          optional(label('Name', (index) => Object(data.getRawDataItem(index)).name)),
        ],
        values: values.map((column, place) => ({
          ...column,
          name: column.name || axes[place]?.dim,
        })),
        isFacet: true,
      });
    }
    case 'matrix': {
      const cellAt = (index: number): unknown[] => [series.getRawValue(index)].flat();
      const keys = ['Column', 'Row'].map((side, place) =>
        label<number>(side, (index) => cellAt(index)[place]),
      );
      return withKeys(keys, ['x', 'y']);
    }
    default:
      return unreadType(name, type);
  }
}

function readTree(series: Series, name: string): Reading {
  const data = series.getData();
  const top = data.tree?.root;
  const viewed = series.getViewRoot?.() ?? top;
  // The root is ECharts' own, and holds what the page has given.
  const parentOf = ({ parentNode }: TreeNode): TreeNode | undefined =>
    parentNode === top ? undefined : parentNode;
  const isInView = (node?: TreeNode): boolean =>
    node === viewed || (Boolean(node?.parentNode) && isInView(node?.parentNode));
  const nodes = indicesOf({ length: data.count() }).flatMap(
    (index) => data.tree?.getNodeByDataIndex(index) ?? [],
  );
  return plotted<TreeNode>({
    name,
    points: nodes.filter((node) => node !== top && isInView(node)),
    keys: treeKeys((node) => node.name, parentOf),
    values: [optional(value((node) => node.getValue()))],
  });
}

function readGraph(series: Series, name: string): Reading[] {
  const data = series.getData();
  const nameOf = ({ dataIndex, id }: Edge['node1']): string => data.getName(dataIndex) || id;
  const edges = (data.graph?.edges ?? []).filter(({ dataIndex }) => dataIndex >= 0);
  const links = plotted<Edge>({
    name,
    points: edges,
    keys: linkKeys(
      ({ node1 }) => nameOf(node1),
      ({ node2 }) => nameOf(node2),
    ),
    values: [optional(value((edge) => edge.getValue()))],
  });
  const amountOf = (index: number): unknown => [series.getRawValue(index)].flat().at(-1);
  const nodes = indicesOf({ length: data.count() });
  const hasValues = nodes.some((index) => typeof amountOf(index) === 'number');
  // A sankey's nodes are the sums of its links.
  if (series.subType !== 'graph' || (!hasValues && edges.length > 0)) return [links];
  const keys = [label<number>('Node', (index) => data.getName(index))];
  return [
    links,
    plotted({ name, points: nodes, keys, values: [optional(value(amountOf, 'node'))] }),
  ];
}

interface Line {
  coords: unknown[];
  fromName?: string;
  toName?: string;
  value?: number;
}

function readLines(series: Series, name: string): Reading {
  const lines = Array.from(series.option.data as ArrayLike<unknown>, (line): Line => Object(line));
  if (series.get('polyline') || !lines.every(({ coords }) => coords))
    return unreadType(name, 'lines');
  return plotted<Line>({
    name,
    points: lines,
    keys: linkKeys(
      ({ fromName, coords }) => fromName ?? textOf(coords[0]),
      ({ toName, coords }) => toName ?? textOf(coords[1]),
    ),
    values: [optional(value((line) => line.value))],
  });
}
