// All that is shown of a chart at one time: its config, its numbers, and what each place stands for.
import type { Config } from '../../../shared/chart-config.ts';
import type { Warning } from '../../../shared/errors.ts';
import type { Size } from '../../../shared/geometry.ts';
import { chartOfTable, type TableChart } from '../../tables/chart-of-table.ts';
import { isTrend } from '../../tables/charts/trend.ts';
import { valueScaleOf } from '../../tables/charts/value-scale.ts';
import { type Column, findColumn } from '../../tables/columns/column.ts';
import type { Intent } from '../../tables/intent.ts';
import type { Grid } from '../../tables/pivot/aggregate.ts';
import { titleOf } from '../../tables/pivot/combining.ts';
import { paletteOf } from '../../tables/style.ts';
import type { LiveType, Settings } from '../attributes/settings.ts';
import { numbersOfChartData } from '../data/chart-data.ts';
import type { TableContent } from '../data/content.ts';
import type { ShownNumbers } from '../public-types.ts';
import { type Basis, type Choices, planOf } from './plan.ts';
import { hide, keepLooks, namesIn, vary } from './variations.ts';

export interface Picture {
  config: Config;
  /** It was given whole, so it has its own title, legend and tooltips. */
  isGiven: boolean;
  title?: string;
  /** What a given config was made to stand on. */
  background?: string;
  /** The columns of `numbers`, or a pie's rows, that are switched off in the legend, from 0. */
  hidden: number[];
  type?: LiveType;
  numbers: ShownNumbers;
  /** A cell of `numbers` as a reader should see it. */
  write(cell: string | number | null, column: number): string;
  warnings: Warning[];
  /** With a row of `numbers` for each label. */
  grid?: Grid;
  /** What runs along a scatter. */
  x?: Column;
}

export function pictureOfTable(
  { looks }: TableContent,
  basis: Basis,
  settings: Settings,
  choices: Choices,
  size: Size,
): Picture {
  const { table, intent } = planOf(basis, settings, choices);
  const build = (palette: Intent['palette']): TableChart =>
    chartOfTable({ ...table, remarks: [...table.remarks] }, { ...intent, palette }, size);
  let chart = build(intent.palette);
  const steady = intent !== basis.given && steadyPalette(namesIn(chart.config), basis);
  if (steady) chart = build(steady);

  const { config, grid, plan, warnings } = chart;
  const type = choices.type ?? basis.type ?? plan.type;
  const numbers = grid ? numbersOfGrid(grid) : numbersOfPoints(chart);
  if (looks) keepLooks(config, looks, choices.type !== undefined && choices.type !== basis.type);
  vary(config, type);
  hide(config, choices.hidden);
  return {
    config,
    isGiven: false,
    hidden: namesIn(config).flatMap((name, at) =>
      grid && choices.hidden.includes(name) ? at : [],
    ),
    title: intent.title,
    type,
    numbers,
    write: grid ? writerOf(grid, plan) : plainWriter(intent.locale),
    warnings,
    grid,
    x: findColumn(table.columns, plan.x ?? ''),
  };
}

export function pictureOfConfig(given: Config, { intent }: Settings, { zoom }: Choices): Picture {
  const config = structuredClone(given);
  const { options = {} } = config;
  const shown = options.plugins?.title;
  if (zoom && 'axis' in zoom) {
    const { axis, min, max } = zoom;
    const own = options.scales?.[axis];
    // Ticks that were chosen for the whole span may all lie outside a part of it.
    const ticks = own?.time && {
      time: { ...own.time, unit: undefined },
      ticks: { ...own.ticks, stepSize: undefined },
    };
    options.scales = { ...options.scales, [axis]: { ...own, ...ticks, min, max } };
  }
  const isPlain = !shown?.color && !shown?.position;
  const title =
    intent.title ?? (shown?.display && isPlain ? [shown.text ?? []].flat().join(' ') : undefined);
  if (title && shown) shown.display = false;
  return {
    config: { ...config, options },
    isGiven: true,
    hidden: [],
    title,
    numbers: numbersOfChartData(config.data, options.indexAxis),
    write: plainWriter(options.locale),
    warnings: [],
  };
}

/** A series keeps the colour that it has in the whole chart. Undefined if all do already. */
function steadyPalette(names: string[], { whole, given }: Basis): string[] | undefined {
  const known = whole().names;
  if (!names.some((name, at) => known.includes(name) && known[at] !== name)) return undefined;
  const taken = names.map((name) => known.indexOf(name));
  // A newcomer takes the colour of one that has gone, as the palette has no more.
  const free = [...known, ...names].map((_, at) => at).filter((at) => !taken.includes(at));
  return taken.map((at) => paletteOf(given)(at < 0 ? Number(free.shift()) : at));
}

function numbersOfGrid({ x, labels, series, isSplit, depth }: Grid): ShownNumbers {
  const zone =
    x.scale === 'time' && labels.some((label) => label.includes('T')) && x.column.reading.unit;
  const readable = (label: string): string =>
    x.scale === 'time' ? label.replace('T', ' ') : label;
  return {
    columns: [
      zone ? `${x.column.name} (${zone})` : x.column.name,
      ...series.map(({ name, measure }) => (isSplit ? name : titleOf(measure, depth > 1))),
    ],
    rows: labels.map((label, at) => [
      readable(label),
      ...series.map(({ values }) => values[at] ?? null),
    ]),
  };
}

/** Without trends, and without the radius that stands for a bubble's size. */
function numbersOfPoints({ config, meta: { fields } }: TableChart): ShownNumbers {
  const datasets: Config[] = config.data.datasets.filter((dataset: Config) => !isTrend(dataset));
  const isSplit = datasets.length > 1;
  const y = fields.y.length > 1 ? 'Value' : String(fields.y);
  return {
    columns: [fields.x, y, ...(isSplit ? [fields.series ?? 'Series'] : [])],
    rows: datasets.flatMap(({ label, data }) =>
      data.map((point: Config) => [point.x, point.y, ...(isSplit ? [label] : [])]),
    ),
  };
}

function writerOf({ series, depth }: Grid, intent: Intent): Picture['write'] {
  // Pointing at a value asks for its digits.
  const exact =
    intent.number_format === 'compact' ? { ...intent, number_format: undefined } : intent;
  const scales = series.map(({ measure }) =>
    valueScaleOf([measure], depth > 1, measure.isOnSecondAxis ? { locale: intent.locale } : exact),
  );
  return (cell, column) => {
    const scale = scales[column - 1];
    if (typeof cell !== 'number' || !scale) return String(cell ?? '');
    return [scale.write(scale.drawn(cell)), scale.unit].filter(Boolean).join(' ');
  };
}

function plainWriter(locale: string | undefined): Picture['write'] {
  const { format } = new Intl.NumberFormat(locale ?? 'en-US', { maximumSignificantDigits: 15 });
  return (cell, column) =>
    typeof cell === 'number' && column > 0 ? format(cell) : String(cell ?? '');
}
