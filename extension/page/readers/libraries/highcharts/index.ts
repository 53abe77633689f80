import { withoutMarkup } from '../../../text.ts';
import {
  label,
  linkKeys,
  optional,
  plotted,
  treeKeys,
  unlessScenery,
  value,
} from '../../columns.ts';
import { cachedByDay } from '../../epochs.ts';
import { highchartsLook } from '../../looks/highcharts.ts';
import type { Axis, Reader, Reading } from '../../reader.ts';
import { readOnAxes } from './on-axes.ts';
import type { HighChart, Point, Series } from './types.ts';

/** Types with no axis to go by, and the fields that hold their values. */
const UNPLOTTED: Record<string, string[]> = {
  wordcloud: ['weight'],
  packedbubble: ['value'],
  venn: ['value'],
  map: ['value'],
  mapbubble: ['z'],
  mappoint: ['lat', 'lon'],
  geoheatmap: ['lat', 'lon', 'value'],
};
const TREES = /^(treemap|sunburst|treegraph)$/;
const SCENERY = /^(mapline|tiledwebmap)$/;

export const highcharts: Reader<HighChart> = {
  library: 'Highcharts',
  read(chart) {
    const offsetAt = cachedByDay((epochMs) => -chart.time.getTimezoneOffset(epochMs) / 60_000);
    const readings = chart.series
      .filter(({ visible, options, type }) => visible && !options.isInternal && !SCENERY.test(type))
      .flatMap((series) => readSeries(series, chart, { kind: 'time', offsetAt }));
    return unlessScenery(
      readings,
      chart.series.some(({ type }) => type.includes('map') && !/heat|tree|tile(?!d)/.test(type)),
    );
  },
};

function readSeries(series: Series, chart: HighChart, time: Axis): Reading | Reading[] {
  const { type, xAxis, pointArrayMap = ['y'] } = series;
  const name = withoutMarkup(series.name);
  const points = (series.points ?? []).filter((point) => point && point.visible !== false);
  const nameOf = (point: Point): string => withoutMarkup(point.name ?? point.sets ?? point.id);
  if (TREES.test(type)) {
    const byId = new Map((series.points ?? []).map((point) => [point.id, point]));
    return plotted({
      name,
      points: points.filter(({ isLink }) => !isLink),
      keys: treeKeys(nameOf, ({ parent }) => (parent ? byId.get(parent) : undefined)),
      values: [
        optional(
          value(({ node, value: own }) => (type === 'treegraph' ? null : (own ?? node?.val))),
        ),
        optional(value(({ colorValue }) => colorValue, 'colour')),
      ],
    });
  }
  if (pointArrayMap.includes('from')) {
    return plotted({
      name,
      points,
      keys: linkKeys(
        ({ fromNode, from }) => withoutMarkup(fromNode?.name ?? from),
        ({ toNode, to }) => withoutMarkup(toNode?.name ?? to),
      ),
      values: /organization|network/.test(type) ? [] : [value(({ weight }) => weight)],
    });
  }
  if (xAxis && !UNPLOTTED[type]) return readOnAxes(series, xAxis, chart, time);

  const fields = UNPLOTTED[type] ?? pointArrayMap;
  const angleOf = ({ shapeArgs }: Point): number =>
    100 * (Number(shapeArgs?.end) - Number(shapeArgs?.start));
  return plotted<Point>({
    name,
    points: points.filter(({ isNull }) => !(isNull && type === 'map')),
    keys: [label('', nameOf)],
    values: fields.map((field) =>
      value((point) => point[field], field === 'y' || fields.length === 1 ? '' : field),
    ),
    look: () => highchartsLook(series, chart),
    measure: type === 'pie' ? angleOf : undefined,
  });
}
