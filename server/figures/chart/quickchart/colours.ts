import { color } from 'chart.js/helpers';
import schemes from 'hw-chartjs-plugin-colorschemes/src/colorschemes/index.js';
import type { Config } from '../../../../shared/chart-config.ts';
import { Failure } from '../../../../shared/errors.ts';
import { defined } from './defined.ts';

const USUAL_SCHEME = 'tableau.Tableau10';
const BY_VALUE = ['pie', 'doughnut', 'polarArea', 'funnel'];
const OUTLINED = ['line', 'radar', 'scatter', 'boxplot', 'violin'];
const SELF_COLOURED = ['sankey', 'candlestick', 'ohlc'];

/** Colours the datasets that have none. `options` are those of the colour schemes plugin. */
export function coloured(datasets: Config[], chartType: string, options: Config = {}): Config[] {
  const { scheme = USUAL_SCHEME, fillAlpha = 0.5, reverse, override, custom } = options;
  const named = [...(Array.isArray(scheme) ? scheme : schemeNamed(String(scheme)))];
  const changed = typeof custom === 'function' ? custom(named) : undefined;
  const inOrder: string[] = changed?.length > 0 ? changed : named;
  const palette = reverse ? inOrder.toReversed() : inOrder;

  function coloursOf(type: string, index: number): Config {
    const colour = palette[index % palette.length] ?? 'grey';
    if (SELF_COLOURED.includes(type)) return {};
    if (BY_VALUE.includes(type)) return { backgroundColor: palette };
    const backgroundColor = OUTLINED.includes(type)
      ? color(colour).alpha(fillAlpha).rgbString()
      : colour;
    return { backgroundColor, borderColor: colour };
  }

  return datasets.map((dataset, index) => {
    const type = dataset.type ?? chartType;
    const colours = coloursOf(type, index);
    if (override) return { ...dataset, ...colours };
    // A bar in a colour of its own gets no border in another.
    if (dataset.backgroundColor && !OUTLINED.includes(type)) return dataset;
    return { ...colours, ...defined(dataset) };
  });
}

export function usualColour(): string {
  return schemeNamed(USUAL_SCHEME)[0] as string;
}

function schemeNamed(name: string): string[] {
  // Older names: brewer.Set1-9 is brewer.SetOne9.
  const [family = '', member = ''] = name
    .replace('Office2007-2010-6', 'OfficeClassic6')
    .replace(/([1-3])-(?=\d+$)/, (_, digit) => ['One', 'Two', 'Three'][digit - 1] ?? '')
    .split('.');
  const scheme = schemes[family]?.[member];
  if (Array.isArray(scheme)) return scheme;
  throw new Failure(
    'BAD_CHART',
    `There is no colour scheme "${name}". Try ${USUAL_SCHEME}, brewer.Paired12 or office.Office6.`,
  );
}
