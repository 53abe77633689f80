import { backgroundImageOf } from './background-image.ts';
import type { Image } from './canvas-library.ts';
import { ignoredOptions } from './ignored-options.ts';
import type { ChartSource, Config, Overrides, Warning } from './spec.ts';

export interface PreparedConfig {
  /** In Chart.js 4's terms. */
  config: Config;
  image?: Image;
  ignored: Warning[];
}

/** Makes the config that was sent into the one to draw, and names the options that do nothing. */
export async function prepareConfig(
  given: Config,
  { quickChart, overrides = {} }: Extract<ChartSource, { chart: unknown }>,
): Promise<PreparedConfig> {
  // A gauge's arcs are worked out from its data, so that is replaced first.
  let config = withData(given, overrides);
  if (quickChart)
    config = (await import('./quickchart/defaults.ts')).withQuickChartDefaults(config, quickChart);
  const { backgroundImageUrl, ...plugins } = config.options?.plugins ?? {};
  if (overrides.title !== undefined)
    plugins.title = { ...plugins.title, display: true, text: overrides.title };
  config = { ...config, options: { ...config.options, plugins } };
  const { image, warnings } = await backgroundImageOf(backgroundImageUrl);
  return { config, image, ignored: [...warnings, ...(await ignoredOptions(config))] };
}

function withData(config: Config, { labels, data = [] }: Overrides): Config {
  const datasets = config.data?.datasets?.map((dataset: Config, index: number) => ({
    ...dataset,
    data: data[index] ?? dataset.data,
  }));
  return { ...config, data: { ...config.data, ...(labels && { labels }), datasets } };
}
