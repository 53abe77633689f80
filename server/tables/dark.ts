// A chart's text, lines and colours for a dark background.
import { type Config, isRound, merged } from '../../shared/chart-config.ts';
import { INK } from './style.ts';

export const DARK = { text: '#b4c0cf', grid: '#ffffff21', surface: '#19212c' };
/** The colours of the palettes that would vanish in the dark. */
const LIGHTENED = {
  [INK]: '#e8edf3',
  '#000000': '#ffffff',
  '#1f3b57': '#a9c7e8',
  '#332288': '#9d8cf0',
};

export function darkened(given: Config): Config {
  // A heatmap's cells are as pale in the dark.
  const lighten = (key: string, value: unknown): unknown =>
    (/color$|^\d+$/i.test(key) &&
      given.type !== 'matrix' &&
      Reflect.get(LIGHTENED, String(value).replace(/^[^#].*/s, ''))) ||
    value;
  const config = JSON.parse(JSON.stringify(given), lighten);
  const text = { color: DARK.text };
  const lines = { color: DARK.grid };
  const axis = {
    ticks: { ...text, backdropColor: `${DARK.surface}c0` },
    title: text,
    grid: lines,
    border: lines,
    pointLabels: text,
    angleLines: lines,
  };
  const usualAxes = /radar|polar/.test(config.type)
    ? ['r']
    : isRound(config) || /treemap|sankey/.test(config.type)
      ? []
      : ['x', 'y'];
  const axes = Object.keys(config.options.scales ?? {});
  const colours = {
    ...text,
    scales: Object.fromEntries((axes.length > 0 ? axes : usualAxes).map((id) => [id, axis])),
    elements: { arc: { borderColor: DARK.surface } },
    plugins: { title: text, subtitle: text, legend: { title: text } },
  };
  return { ...config, options: merged(colours, config.options) };
}
