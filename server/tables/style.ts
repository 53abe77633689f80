// The palettes, title, legend and goal lines of a table's chart.
import type { Config } from '../../shared/chart-config.ts';
import type { Intent } from './intent.ts';
import type { PALETTE_NAMES } from './intent-words.ts';

export const INK = '#15202e';

const PALETTES: Record<(typeof PALETTE_NAMES)[number], string> = {
  /** Tableau 10, and two more. */
  default: '4e79a7 f28e2b e15759 76b7b2 59a14f edc948 b07aa1 ff9da7 9c755f bab0ac 1f3b57 8cd17d',
  /** Okabe and Ito's, with four of Paul Tol's. */
  colorblind: '0072b2 e69f00 009e73 cc79a7 56b4e9 d55e00 f0e442 000000 882255 999933 332288 999999',
  vivid: '2563eb f97316 16a34a db2777 7c3aed eab308 0891b2 dc2626 65a30d 92400e c026d3 64748b',
  pastel: '8fb8e8 f7b787 9bd3a3 f0a0b8 bba8e6 ecd67e 8fd3d8 e8a09a c2d68c c9ab90 dfa8dc aab4c2',
  earth: '8c5a3c 6b8e4e d4a03c 4f7c82 b5533c a39171 7a5c7e c9b26b 3f6148 d98e6a 6d7b8d 9aa35a',
  ocean: '1565a8 26b3a4 7b6fd0 6cc3ec 2b7a6b b39ddb 3d8bd9 8fd9b6 4a4e9c 5f93a8 a9c7e8 1b8ca0',
};

export function paletteOf({ palette = 'default' }: Intent): (index: number) => string {
  const colours = Array.isArray(palette)
    ? palette
    : PALETTES[palette].split(' ').map((hex) => `#${hex}`);
  return (index) => colours[index % colours.length] as string;
}

/** The title, the legend, and the goal and threshold lines on the axis of values, if it has one. */
export function pluginsOf(
  { title, goal, thresholds = [] }: Intent,
  /** Text is its title. */
  legend: boolean | string,
  valueAxis?: 'x' | 'y',
): Config {
  const line = (given: NonNullable<Intent['goal']>, name: string, colour: string): Config => {
    const {
      value,
      label = name,
      color = colour,
    } = typeof given === 'number' ? { value: given } : given;
    const caption = { display: true, content: label, position: 'end', backgroundColor: color };
    return {
      type: 'line',
      scaleID: valueAxis,
      value,
      borderColor: color,
      borderWidth: 2,
      borderDash: [6, 4],
      label: caption,
    };
  };
  const annotations = [
    ...(goal === undefined ? [] : [line(goal, 'Goal', '#15803d')]),
    ...[thresholds].flat().map((each) => line(each, 'Threshold', '#b91c1c')),
  ];
  return {
    title: { display: Boolean(title), text: title, font: { size: 16 } },
    legend: {
      display: Boolean(legend),
      ...(typeof legend === 'string' && { title: { display: true, text: legend } }),
      position: valueAxis ? 'top' : 'right',
      labels: { boxWidth: 12 },
    },
    ...(valueAxis && annotations.length > 0 && { annotation: { annotations } }),
  };
}
