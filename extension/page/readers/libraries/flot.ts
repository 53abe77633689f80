import { withoutMarkup } from '../../text.ts';
import { anyValue, IN_UTC, indicesOf, LABEL, NUMBER, plotted, value } from '../columns.ts';
import { offsetIn } from '../epochs.ts';
import { flotLook, flotPieLook } from '../looks/flot.ts';
import type { Axis, Reader, Reading } from '../reader.ts';

interface FlotAxis {
  min: number;
  max: number;
  ticks?: { v: number; label?: string }[];
  categories?: Record<string, number>;
  options: { mode?: string; timezone?: string; timeBase?: string; axisLabel?: string };
}

interface Series {
  label?: string;
  /** As the page has given it, before any stacking. */
  data: (unknown[] | number | null)[];
  xaxis: FlotAxis;
  yaxis: FlotAxis;
  bars?: { show?: boolean; horizontal?: boolean };
  pie?: { show?: boolean };
}

export const flot: Reader<{ getData(): Series[]; getOptions(): unknown }> = {
  library: 'Flot',
  read(plot) {
    const all = plot.getData();
    if (!all.some(({ pie }) => pie?.show))
      return all.map((series) => readSeries(series, plot.getOptions()));
    const keys = [{ ...LABEL, of: (slice: Series) => withoutMarkup(slice.label) }];
    return [
      plotted({
        name: '',
        points: all,
        keys,
        values: [value<Series>(({ data }) => [data[0]].flat().at(-1))],
        look: () => flotPieLook(all),
      }),
    ];
  },
};

function readSeries(series: Series, options: unknown): Reading {
  const { label, data, xaxis, yaxis, bars } = series;
  const [along, own] = bars?.show && bars.horizontal ? [yaxis, 0] : [xaxis, 1];
  const pairOf = (index: number): unknown[] => {
    const given = data[index];
    return Array.isArray(given) ? given : [index, given];
  };
  const placeOf = (index: number): number => {
    const given = pairOf(index)[1 - own];
    return along.categories?.[String(given)] ?? Number(given);
  };
  const points = indicesOf(data).filter(
    (index) => data[index] !== null && placeOf(index) >= along.min && placeOf(index) <= along.max,
  );
  const { mode, timeBase, axisLabel } = along.options;
  const unit = { seconds: 1000, microseconds: 0.001 }[mode === 'time' ? (timeBase ?? '') : ''] ?? 1;
  return plotted<number>({
    name: withoutMarkup(label),
    points,
    look: () => flotLook(series, options),
    keys: [
      {
        ...axisOf(along, points.map(placeOf)),
        name: axisLabel,
        of: (index) => placeOf(index) * unit,
      },
    ],
    values: [
      value((index) => pairOf(index)[own]),
      // A bar's base, or the sizes of an error.
      ...indicesOf(pairOf(points[0] ?? 0))
        .slice(2)
        .map((place) => anyValue(`value ${place + 1}`, points, (index) => pairOf(index)[place])),
    ],
  });
}

function axisOf(
  { options: { mode, timezone }, ticks = [], categories: indices }: FlotAxis,
  places: number[],
): Axis {
  if (mode === 'time') return { kind: 'time', offsetAt: timezone ? offsetIn(timezone) : IN_UTC };
  const categories: string[] = [];
  for (const { v, label } of ticks) categories[v] = withoutMarkup(label);
  for (const [label, index] of Object.entries(indices ?? {})) categories[index] = label;
  // Pages name the places on a plain axis by its ticks.
  const isNamed = places.every(
    (place) => categories[place] && !/^[-\d.,\s]+$/.test(categories[place]),
  );
  return indices || isNamed ? { ...LABEL, categories } : NUMBER;
}
