import type { ChartData } from '../../../../shared/table/table.ts';
import { type Axis, collect, IN_UTC, partOf, type Reading } from '../../series.ts';

interface Options {
  get(name: string): unknown;
}

interface SeriesData {
  count(): number;
  get(dimension: string | undefined, index: number): number;
  getName(index: number): string;
  mapDimensionsAll?(axis: string): string[];
  mapDimension?(axis: string, all: true): string[];
  tree?: { getNodeByDataIndex(index: number): { children: unknown[] } };
  graph?: { edges: { node1: { id: string }; node2: { id: string }; getValue(): number }[] };
}

interface EAxis {
  dim: string;
  type: string;
  name?: string;
  model: Options & { getCategories(): unknown[] };
  scale: { getExtent(): [number, number] };
}

interface Series {
  name: string;
  subType: string;
  coordinateSystem?: {
    type: string;
    getOtherAxis?(axis: EAxis): EAxis;
    getIndicatorAxes?(): EAxis[];
  };
  getBaseAxis(): EAxis;
  getData(): SeriesData;
  getRawValue(index: number): unknown;
  coordDimToDataDim?(axis: string): string[];
}

export interface Model extends Options {
  option: Record<string, Record<string, unknown> | Record<string, unknown>[] | undefined>;
  getComponent(type: string): Options | undefined;
  /** Skips the series that the legend has switched off. */
  eachSeries(visit: (series: Series) => void): void;
}

export function readData(model: Model): ChartData | undefined {
  const all: Series[] = [];
  model.eachSeries((series) => all.push(series));
  const base = all.filter(hasAxes).map((series) => series.getBaseAxis())[0];
  const onCalendar = all.some((series) => series.coordinateSystem?.type === 'calendar');
  const axis: Axis = {
    name: base?.model.get('name'),
    kind:
      onCalendar || base?.type === 'time'
        ? 'time'
        : !base || base.type === 'category'
          ? 'label'
          : 'number',
    offsetAt: model.get('useUTC') ? IN_UTC : undefined,
  };
  return collect(axis, all.map(readSeries));
}

function hasAxes(series: Series): boolean {
  return Boolean(series.coordinateSystem?.getOtherAxis);
}

/** Versions 5, 4 and 3 each have their own word for it. */
function dimensionsOf(series: Series, axis: string): string[] {
  const data = series.getData();
  return (
    data.mapDimensionsAll?.(axis) ??
    data.mapDimension?.(axis, true) ??
    series.coordDimToDataDim?.(axis) ?? [axis]
  );
}

function readSeries(series: Series): Reading[] {
  // ECharts makes up a name with a null character for a series that has none.
  const name = series.name.includes('\0') ? '' : series.name;
  const data = series.getData();
  const indices = Array.from({ length: data.count() }, (_, index) => index);
  const valueAt = (axis: string, index: number): number =>
    data.get(dimensionsOf(series, axis)[0], index);
  if (hasAxes(series)) return indices.flatMap((index) => readOnAxes(series, name, index));
  if (series.coordinateSystem?.type === 'calendar') {
    return indices.map((index) => ({
      series: name,
      x: valueAt('time', index),
      y: valueAt('value', index),
    }));
  }
  const spokes = series.coordinateSystem?.getIndicatorAxes?.();
  if (spokes) {
    return indices.flatMap((index) =>
      spokes.map((spoke) => ({
        series: data.getName(index) || name,
        x: spoke.name,
        y: valueAt(spoke.dim, index),
      })),
    );
  }
  if (series.subType === 'sankey') {
    return (data.graph?.edges ?? []).map((edge) => ({
      series: name,
      x: `${edge.node1.id} → ${edge.node2.id}`,
      y: edge.getValue(),
    }));
  }
  return indices
    .filter((index) => !data.tree?.getNodeByDataIndex(index).children.length)
    .map((index) => ({ series: name, x: data.getName(index), y: valueAt('value', index) }));
}

function readOnAxes(series: Series, name: string, index: number): Reading[] {
  const data = series.getData();
  const base = series.getBaseAxis();
  const other = series.coordinateSystem?.getOtherAxis?.(base) as EAxis;
  const read = (axis: EAxis): number => data.get(dimensionsOf(series, axis.dim)[0], index);
  const shown = (axis: EAxis): unknown =>
    axis.type === 'category' ? axis.model.getCategories()[read(axis)] : read(axis);
  const [min, max] = base.scale.getExtent();
  if (read(base) < min || read(base) > max) return [];
  const x = shown(base);
  if (other.type === 'category') {
    // A heatmap or punch card: one column for each of its rows.
    return [{ series: String(shown(other)), x, y: [series.getRawValue(index)].flat()[2] }];
  }
  // Stacking adds dimensions of running totals, with a null character in their names.
  const dimensions = dimensionsOf(series, other.dim).filter((name) => !name.includes('\0'));
  return dimensions.map((dimension) => ({
    series: dimensions.length > 1 ? partOf(name, dimension) : name,
    x,
    y: data.get(dimension, index),
  }));
}
