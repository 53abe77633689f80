import type { Config } from '../../../shared/chart-config.ts';
import type { Warning } from '../../../shared/errors.ts';
import type { Image } from '../canvas/canvas-library.ts';
import type { ConfigSpec, Overrides } from '../spec.ts';
import { backgroundImageOf } from './background-image.ts';
import { unknownOptions } from './ignored-options.ts';
import { namedFiles } from './named-files.ts';
import { withOwnPluginsMarked } from './plugins/registry.ts';
import { signOfVersion2 } from './quickchart/version-2/sign.ts';
import { writtenOptions } from './quickchart/version-2/written-options.ts';

export interface PreparedConfig {
  /** In Chart.js 4's terms. */
  config: Config;
  image?: Image;
  warnings: Warning[];
  /** The paths of the options that do nothing, unless one of the config's functions reads them. */
  unknown: string[];
  /** The options of a version 2 config, as its functions expect to find them. */
  version2?: Config;
}

/** Makes the config that was sent into the one to draw. */
export async function prepareConfig(
  given: Config,
  { quickChart, overrides = {}, files = {} }: ConfigSpec,
): Promise<PreparedConfig> {
  const named = namedFiles(given);
  const fileAt = (address = ''): Buffer | undefined =>
    files[address] === undefined ? undefined : Buffer.from(files[address], 'base64');
  const filled = named.sheet
    ? await (await import('./quickchart/google-sheets.ts')).withSheet(given, fileAt(named.sheet))
    : { config: given, warnings: [] };
  // A gauge's arcs are worked out from its data, so that is replaced first.
  let config = withOwnPluginsMarked(withData(filled.config, overrides));
  const sign = quickChart ? undefined : signOfVersion2(config);
  const version = sign ? 2 : quickChart;
  if (version)
    config = (await import('./quickchart/defaults.ts')).withQuickChartDefaults(config, version);
  const { backgroundImageUrl, ...plugins } = config.options?.plugins ?? {};
  if (overrides.title !== undefined)
    plugins.title = { ...plugins.title, display: true, text: overrides.title };
  config = { ...config, options: { ...config.options, plugins } };
  const { image, warnings } = await backgroundImageOf(backgroundImageUrl, fileAt(named.image));
  const noted = [
    ...(sign ? [translationWarning(sign)] : []),
    ...filled.warnings,
    ...warnings,
    ...dropQuotedFunctions(config),
  ];
  const version2 = version === 2 ? writtenOptions(given) : undefined;
  return { config, image, warnings: noted, unknown: await unknownOptions(config), version2 };
}

function translationWarning(sign: string): Warning {
  const detail = `The config has ${sign}, so it was read as Chart.js 2 with QuickChart's defaults, as /chart reads it.`;
  return { code: 'READ_AS_VERSION_2', detail };
}

/** JSON can hold only a function's text, which Chart.js would take for one that returns nothing. */
function dropQuotedFunctions({ options }: Config): Warning[] {
  const places: [Config | undefined, string][] = [
    [options.plugins.datalabels, 'formatter'],
    ...Object.values<Config>(options.scales ?? {}).map(
      (axis) => [axis?.ticks, 'callback'] as [Config, string],
    ),
  ];
  return places.flatMap(([owner, name]) => {
    if (typeof owner?.[name] !== 'string') return [];
    delete owner[name];
    const detail = `The option "${name}" was ignored: it is text, not a function. Send the whole config as a string of JavaScript.`;
    return { code: 'OPTION_IGNORED', detail };
  });
}

function withData(config: Config, { labels, data = [] }: Overrides): Config {
  const datasets = config.data?.datasets?.map((dataset: Config, index: number) => ({
    ...dataset,
    data: data[index] ?? dataset.data,
  }));
  return { ...config, data: { ...config.data, ...(labels && { labels }), datasets } };
}
