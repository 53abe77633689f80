// What the live chart changes in a config that the bridge's code has built.
import { type Config, isRound } from '../../../shared/chart-config.ts';
import { isTrend } from '../../tables/charts/trend.ts';
import type { Intent } from '../../tables/intent.ts';
import type { ChartType } from '../../tables/intent-words.ts';
import type { LiveType } from '../attributes/settings.ts';

const LOOKS =
  'type backgroundColor borderColor borderWidth borderDash borderRadius fill tension stepped pointRadius stack'.split(
    ' ',
  );

/** What the bridge's code is asked for, to make a type that only the live chart has. */
export function baseOf(type: LiveType): Intent & { type: ChartType } {
  if (type === 'radar') return { type: 'bar', horizontal: false, value_labels: undefined };
  if (type === 'polar') return { type: 'pie', value_labels: undefined };
  return { type: type === 'step' ? 'line' : type };
}

/** Of the things that each have a colour of the palette, in its order. */
export function namesIn(config: Config): string[] {
  const { labels, datasets } = config.data;
  return isRound(config)
    ? labels
    : datasets.flatMap((dataset: Config) => (isTrend(dataset) ? [] : dataset.label));
}

export function vary(config: Config, type: LiveType | undefined): void {
  const { data, options } = config;
  if (type === 'step') for (const dataset of data.datasets) dataset.stepped = !isTrend(dataset);
  if (type !== 'radar' && type !== 'polar') return;
  const ticks = { format: options.scales?.y.ticks?.format, maxTicksLimit: 5, z: 1 };
  config.type = type === 'polar' ? 'polarArea' : type;
  options.scales = { r: { beginAtZero: true, ticks } };
  options.plugins.annotation = undefined;
  if (type === 'radar')
    data.datasets = data.datasets.map(
      ({ label, data, backgroundColor, borderColor = backgroundColor }: Config) => ({
        label,
        data,
        borderColor,
        borderWidth: 2,
        backgroundColor: backgroundColor.replace(
          /^(#[\da-f]{6})$|.+/i,
          (_: string, hex?: string) => (hex ? `${hex}33` : 'transparent'),
        ),
        pointBackgroundColor: borderColor,
      }),
    );
}

/** Chart.js data keeps its colours and its mix of types. A list of colours holds only while all labels show. */
export function keepLooks(config: Config, looks: Map<string, Config>, isRetyped: boolean): void {
  for (const dataset of config.data.datasets) {
    const own = looks.get(dataset.label) ?? {};
    for (const name of LOOKS) {
      const isList = Array.isArray(own[name]) && name !== 'borderDash';
      const fits = isList
        ? own[name].length >= dataset.data.length && own.data.length === dataset.data.length
        : !isRound(config);
      if (own[name] !== undefined && fits && !(isRetyped && name === 'type'))
        dataset[name] = own[name];
    }
    if (own.borderColor && !own.backgroundColor && !isRound(config) && !dataset.fill)
      dataset.backgroundColor = own.borderColor;
    if (dataset.type === 'line' && config.type === 'bar')
      Object.assign(dataset, {
        order: 0,
        borderColor: dataset.borderColor ?? dataset.backgroundColor,
      });
  }
}

export function hide(config: Config, names: string[]): void {
  const { labels, datasets } = config.data;
  for (const dataset of datasets) {
    if (!isRound(config)) dataset.hidden = names.includes(dataset.label);
    else
      dataset.data = dataset.data.map((value: unknown, at: number) =>
        names.includes(labels[at]) ? null : value,
      );
  }
}
