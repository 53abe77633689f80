import { Chart, Element } from 'chart.js';
import type { Config } from '../../../../shared/chart-config.ts';
import { currentChart } from './fields.ts';

const OF_CHART = new Map([
  ['legend', ['plugins', 'legend']],
  ['title', ['plugins', 'title']],
  ['tooltips', ['plugins', 'tooltip']],
  ['scale', ['scales', 'r']],
]);
const OF_AXIS = new Map([
  ['gridLines', 'grid'],
  ['scaleLabel', 'title'],
]);

/** Where Chart.js 4 keeps the group of options that version 2 has as `name` under `path`. */
export function movedOption(path: string[], name: string): string[] | undefined {
  if (path.length === 0) return OF_CHART.get(name);
  const newer = path.length === 2 && path[0] === 'scales' && OF_AXIS.get(name);
  return newer ? [...path, newer] : undefined;
}

/** A field that only version 2's chart or elements have. A script for version 4 may test for these. */
export function version2Field(owner: Config, name: string): unknown {
  if (owner instanceof Chart) return name === 'scale' ? owner.scales.r : undefined;
  const chart = currentChart();
  if (!chart || !(owner instanceof Element)) return undefined;
  const meta = chart.data.datasets
    .map((_, index): Config => chart.getDatasetMeta(index))
    .find(({ data, dataset }) => dataset === owner || data.includes(owner));
  if (!meta) return undefined;
  const index = meta.data.indexOf(owner);
  const fields: Config = {
    _chart: chart,
    _datasetIndex: meta.index,
    _index: index < 0 ? undefined : index,
    _xScale: meta.xScale,
    _yScale: meta.yScale,
    label: chart.data.labels?.[index],
    datasetLabel: meta.label,
  };
  // An element's `_model` held its colours and widths too.
  return Object.hasOwn(fields, name) ? fields[name] : (owner.options as Config | undefined)?.[name];
}
