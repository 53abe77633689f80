// Fits a config to the element: its theme, and what the element shows in HTML instead.
import type { Config } from '../../../shared/chart-config.ts';
import { INK } from '../../tables/style.ts';
import type { Picture } from '../view/picture.ts';
import { isRound } from '../view/variations.ts';

export const DARK = { text: '#b4c0cf', grid: '#ffffff21', surface: '#19212c' };
/** The colours of the palettes that would vanish in the dark. */
const LIGHTENED = {
  [INK]: '#e8edf3',
  '#000000': '#ffffff',
  '#1f3b57': '#a9c7e8',
  '#332288': '#9d8cf0',
};

export interface Dress {
  isDark: boolean;
  /** Chart.js options, put on top. */
  options?: Config;
}

/** Each place on its axis or circle is one row of its numbers. */
export const isIndexed = ({ grid, config }: Picture): boolean =>
  grid !== undefined && config.type !== 'matrix' && config.type !== 'treemap';

export function dressed({ config: given }: Picture, { isDark, options }: Dress): Config {
  const config = isDark ? darkened(given) : structuredClone(given);
  return { ...config, options: merged(config.options, options) };
}

export function forScreen(picture: Picture, dress: Dress): Config {
  const config = dressed(picture, dress);
  const label = ({ raw }: Config): string => `${raw.x}, ${raw.y}: ${raw.label}`;
  const callbacks = config.type === 'matrix' ? { title: () => '', label } : undefined;
  const own = !picture.isGiven && {
    ...(isIndexed(picture) && { events: [] }),
    layout: { padding: { top: 6, right: 12, bottom: 0, left: 0 } },
    plugins: {
      title: { display: false },
      legend: { display: false },
      tooltip: { enabled: !isIndexed(picture), callbacks },
    },
  };
  // Without animation, a chart is whole at once: for a stream, a capture, and a reader who wants no motion.
  const always = { animation: false, responsive: true, maintainAspectRatio: false };
  return { ...config, options: merged(merged(config.options, own), always) };
}

function darkened(given: Config): Config {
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

export function merged(base: Config, top: unknown): Config {
  const isPlain = (value: unknown): value is Config => value?.constructor === Object;
  if (!isPlain(top)) return base;
  const entries = Object.entries(top).flatMap(([key, value]) =>
    value === undefined
      ? []
      : [[key, isPlain(base[key]) && isPlain(value) ? merged(base[key], value) : value]],
  );
  return { ...base, ...Object.fromEntries(entries) };
}
