import { isObject } from 'chart.js/helpers';
import type { Config } from '../../../shared/chart-config.ts';
import type { Warning } from '../../../shared/errors.ts';
import { Chart } from './chart-setup.ts';
import { loadTypes, OPTIONAL_PLUGINS } from './plugins/registry.ts';

const MAX_NAMED = 20;
const names = (text: string): string[] => text.split(/\s+/);

// Chart.js has a default for most options. These are the ones that it documents without one.
const CHART_OPTIONS = names(`aspectRatio resizeDelay onResize normalized clip order stack hidden
  barThickness maxBarThickness minBarLength skipNull base showLine spanGaps segment weight
  xAxisID yAxisID rAxisID startAngle tension fill stepped`);
const AXIS_OPTIONS = names(`type axis position id min max suggestedMin suggestedMax stacked stack
  stackWeight weight labels alignToPixels backgroundColor offsetAfterAutoskip`);
const AXIS_PARTS: Record<string, string[]> = {
  ticks: names(`color font z format count precision stepSize maxTicksLimit sampleSize
    includeBounds source`),
  grid: names('color z circular tickBorderDash tickBorderDashOffset'),
  border: names('color z'),
  title: names('align color font'),
  time: names('tooltipFormat'),
  pointLabels: names('color borderRadius'),
  angleLines: names('color'),
};
const LEGEND_OPTIONS = names('maxWidth maxHeight rtl textDirection');
const LEGEND_LABEL_OPTIONS = names(`font boxHeight filter sort pointStyle pointStyleWidth textAlign
  usePointStyle useBorderRadius borderRadius`);
const DATE_OPTIONS = names('locale moment weekStartsOn firstWeekContainsDate');
const AXIS_HOOK = /^(before|after)[A-Z]/;
const ELEMENTS = names('arc bar line point');

/** Of plugins that we do not have. Any other field of a dataset may be for the config's functions. */
const DATASET_OPTIONS = names('errorBars trendlineLinear');

/** The path of each option of a Chart.js 4 config that neither Chart.js nor our plugins read. */
export async function unknownOptions(config: Config): Promise<string[]> {
  const { type, data, options } = config;
  const inline = [config.plugins].flat().map((plugin) => plugin?.id);
  const datasets: Config[] = data.datasets ?? [];
  const types = [type, ...datasets.map((dataset) => dataset.type)];
  await loadTypes(types);
  const { plugins, scales, animation } = options;
  const defaults: Config = Chart.defaults;
  const { legend, title } = defaults.plugins;
  return [
    ...unknownIn(options, '', [...CHART_OPTIONS, ...chartDefaults(types)]),
    ...unknownIn(plugins, 'plugins.', [
      ...keysOf((Chart.registry.plugins as Config).items, OPTIONAL_PLUGINS),
      ...inline,
    ]).filter((path) => plugins[path.slice('plugins.'.length)] !== false),
    ...unknownIn(plugins.legend, 'plugins.legend.', [...LEGEND_OPTIONS, ...keysOf(legend)]),
    ...unknownIn(plugins.legend?.labels, 'plugins.legend.labels.', [
      ...LEGEND_LABEL_OPTIONS,
      ...keysOf(legend.labels),
    ]),
    ...unknownIn(plugins.title, 'plugins.title.', keysOf(title)),
    ...Object.entries<Config>(scales ?? {}).flatMap(([id, axis]) => ignoredOfAxis(id, axis)),
    ...names('onProgress onComplete').flatMap((name) =>
      animation?.[name] && typeof animation[name] !== 'function' ? `animation.${name}` : [],
    ),
    ...DATASET_OPTIONS.filter((name) => datasets.some((dataset) => dataset[name])).map(
      (name) => `datasets.${name}`,
    ),
  ];
}

export function warningsOfIgnored(paths: string[]): Warning[] {
  return paths.slice(0, MAX_NAMED).map((path) => {
    // Without its start, the name fits a version 2 config too.
    const name = path.replace(/^(datasets\.|plugins\.(?=(legend|title)\.))/, '');
    const detail = `The option "${name.slice(0, 80)}" was ignored: ${reasonFor(path)}.`;
    return { code: 'OPTION_IGNORED', detail };
  });
}

function reasonFor(path: string): string {
  if (/^(title|legend|tooltips|cutoutPercentage|scales\.[xy]Axes)$/.test(path))
    return 'it is from Chart.js 2, and this config is read as Chart.js 4';
  if (path === 'plugins.airtable')
    return 'the bridge reads no Airtable. Put the values into "data"';
  return path.startsWith('animation.')
    ? 'it is not a function. Send the whole config as a string of JavaScript'
    : 'it is not supported here';
}

/** An option of a dataset or of its elements may also be set for the whole chart. */
function chartDefaults(types: string[]): string[] {
  const { datasets, elements }: Config = Chart.defaults;
  const ofTypes = types.map((type) => datasets[type]);
  const ofElements = [...ELEMENTS, ...ofTypes.map((defaults) => defaults?.dataElementType)].map(
    (name) => elements[name],
  );
  const ofPoints = keysOf(elements.point).map(
    (name) => `point${name[0]?.toUpperCase()}${name.slice(1)}`,
  );
  return [...keysOf(Chart.defaults, ...ofTypes, ...ofElements), ...ofPoints];
}

function ignoredOfAxis(id: string, given: unknown): string[] {
  if (given === undefined || given === null) return [];
  if (!isObject(given)) return [`scales.${id}`];
  const axis: Config = given;
  const { scale, scales }: Config = Chart.defaults;
  const kinds: Config[] = [scale, ...Object.values(scales)];
  const hooks = keysOf(axis).filter((name) => AXIS_HOOK.test(name));
  return [
    ...unknownIn(axis, `scales.${id}.`, [...AXIS_OPTIONS, ...hooks, ...keysOf(...kinds)]),
    ...unknownIn(axis?.adapters?.date, `scales.${id}.adapters.date.`, DATE_OPTIONS),
    ...Object.entries(AXIS_PARTS).flatMap(([part, known]) =>
      unknownIn(axis?.[part], `scales.${id}.${part}.`, [
        ...known,
        ...keysOf(...kinds.map((kind) => kind[part])),
      ]),
    ),
  ];
}

function keysOf(...objects: unknown[]): string[] {
  return objects.flatMap((object) => (typeof object === 'object' ? Object.keys(object ?? {}) : []));
}

function unknownIn(given: unknown, prefix: string, known: string[]): string[] {
  return keysOf(given)
    .filter((name) => !known.includes(name))
    .map((name) => prefix + name);
}
