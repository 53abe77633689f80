// What a config's functions read of the chart that is being drawn.
import { Chart, Element } from 'chart.js';
import type { Config } from '../../../../shared/chart-config.ts';

/** A worker draws one chart at a time. */
export function currentChart(): Chart | undefined {
  return Object.values(Chart.instances)[0];
}

/** A field of one of the chart's objects, also by the name that it had in Chart.js 2. */
export function readField(owner: Config, name: string): unknown {
  const value = owner[name];
  if (value !== undefined) return value;
  if (owner instanceof Chart) {
    if (name === 'chart' || name === 'controller') return owner;
    if (name === 'innerRadius' || name === 'outerRadius')
      return Reflect.get(owner.getSortedVisibleDatasetMetas()[0]?.controller ?? {}, name);
  }
  if (owner instanceof Element && (name === '_model' || name === '_view')) return owner;
  const index = name === '_meta' ? datasetIndexOf(owner) : -1;
  return index < 0 ? undefined : { 0: currentChart()?.getDatasetMeta(index) };
}

/** Whether `value` is the chart's labels, or a dataset's values. */
export function isChartData(owner: Config, name: string, value: unknown): value is unknown[] {
  if (!Array.isArray(value)) return false;
  if (name === 'labels') return owner === currentChart()?.data;
  return name === 'data' && datasetIndexOf(owner) >= 0;
}

/** Whether a field on the way from a context to the data stays the same, so need be read only once. */
export function isSteady(owner: Config, name: string): boolean {
  // A treemap makes its data anew from its tree.
  if (name === 'data') return owner instanceof Chart || (datasetIndexOf(owner) >= 0 && !owner.tree);
  return name === 'ctx' || owner === currentChart()?.data;
}

export function datasetIndexOf(object: unknown): number {
  const datasets: unknown[] = currentChart()?.data.datasets ?? [];
  return datasets.indexOf(object);
}
