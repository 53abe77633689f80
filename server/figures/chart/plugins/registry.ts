import { Chart, type ChartComponentLike, type Plugin } from 'chart.js';
import type { Config } from '../../../../shared/chart-config.ts';

// `as string` keeps these libraries' types out. With them, Chart.js's are too many for TypeScript.
const boxplot = () =>
  import('@sgratzl/chartjs-chart-boxplot' as string).then((library) => [
    library.BoxPlotController,
    library.BoxAndWiskers,
    library.ViolinController,
    library.Violin,
  ]);
const financial = () =>
  import('chartjs-chart-financial' as string).then((library) => [
    library.CandlestickController,
    library.CandlestickElement,
    library.OhlcController,
    library.OhlcElement,
  ]);

/** The chart types that are loaded on first use. */
const TYPES: Record<string, () => Promise<ChartComponentLike>> = {
  boxplot,
  violin: boxplot,
  candlestick: financial,
  ohlc: financial,
  funnel: () =>
    import('chartjs-chart-funnel' as string).then((library) => [
      library.FunnelController,
      library.TrapezoidElement,
    ]),
  matrix: () =>
    import('chartjs-chart-matrix').then((library) => [
      library.MatrixController,
      library.MatrixElement,
    ]),
  treemap: () =>
    import('chartjs-chart-treemap').then((library) => [
      library.TreemapController,
      library.TreemapElement,
    ]),
  sankey: () =>
    import('chartjs-chart-sankey' as string).then((library) => [
      library.SankeyController,
      library.Flow,
    ]),
};

/** The plugins that a chart gets only where its options, or a dataset's, name them. */
export const OPTIONAL_PLUGINS: Record<string, () => Promise<Plugin>> = {
  datalabels: async () => (await import('chartjs-plugin-datalabels')).default,
  doughnutlabel: async () => (await import('./doughnut-label.ts')).doughnutLabel,
  gaugeNeedle: async () => (await import('./gauge-needle.ts')).gaugeNeedle,
  gaugeRing: async () => (await import('./gauge-ring.ts')).gaugeRing,
  outlabels: async () => (await import('./outlabels.ts')).outlabels,
  padBelowLegend: async () => (await import('./pad-below-legend.ts')).padBelowLegend,
  tickFormat: async () => (await import('./tick-format.ts')).tickFormat,
};

export async function loadTypes(types: string[]): Promise<void> {
  for (const [type, load] of Object.entries(TYPES))
    if (types.includes(type)) Chart.register(await load());
}

/**
 * A bare id, as `ChartDataLabels` is, asks for our plugin, and one with hooks takes its place.
 * The mark tells them apart in a live chart too, whose JSON has no hooks.
 */
export function withOwnPluginsMarked(config: Config): Config {
  if (!Array.isArray(config.plugins)) return config;
  const isNamesake = (plugin: Config): boolean =>
    Object.hasOwn(OPTIONAL_PLUGINS, plugin.id) &&
    Object.values(plugin).some((part) => typeof part === 'function');
  const plugins = config.plugins.map((plugin) =>
    isNamesake(Object(plugin)) ? { ...plugin, isOwn: true } : plugin,
  );
  return { ...config, plugins };
}

/** A config's own plugins, after those of ours that it asks for. */
export async function pluginsOf({ options, data, plugins }: Config): Promise<Plugin[]> {
  const inline: Config[] = Array.isArray(plugins) ? plugins.map(Object) : [];
  function isWanted(id: string): boolean {
    const namesakes = inline.filter((plugin) => plugin.id === id);
    // The options under its id are then for the config's own plugin.
    if (namesakes.length > 0) return namesakes.some((plugin) => !plugin.isOwn);
    return options?.plugins?.[id] || data?.datasets?.some((dataset: Config) => dataset[id]);
  }
  const wanted = Object.entries(OPTIONAL_PLUGINS).filter(([id]) => isWanted(id));
  return [...(await Promise.all(wanted.map(([, load]) => load()))), ...inline.map(drawingHooks)];
}

/** A chart must come down even when its script has failed, so no script runs then. */
function drawingHooks(plugin: Config, index: number): Plugin {
  const hooks = Object.entries(plugin).filter(
    ([name]) => !/destroy|^stop$|^uninstall$/i.test(name),
  );
  return { id: `inline-${index}`, ...Object.fromEntries(hooks) };
}

/** Loads what each time axis asks for, and puts a locale in the place of its tag. */
export async function withDateAdapters(scales: Config): Promise<Config> {
  const ready = { ...scales };
  for (const [id, scale] of Object.entries(scales)) {
    const date = scale?.adapters?.date;
    if (date?.moment) await import('./moment-dates.ts');
    if (typeof date?.locale !== 'string') continue;
    if (date.moment) await import('moment/min/locales.js');
    const locale = (await import('./date-locales.ts')).dateLocaleOf(date.locale);
    ready[id] = { ...scale, adapters: { date: { ...date, locale } } };
  }
  return ready;
}
