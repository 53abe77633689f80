// Fits a config to the element: its theme, and what the element shows in HTML instead.
import { type Config, merged } from '../../../shared/chart-config.ts';
import { darkened } from '../../tables/dark.ts';
import type { Picture } from '../view/picture.ts';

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
