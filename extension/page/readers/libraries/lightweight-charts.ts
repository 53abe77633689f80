import { searchFromEvents } from '../../search.ts';
import { IN_UTC, plotted, unreadType, value } from '../columns.ts';
import type { Reader } from '../reader.ts';

/** Seconds, `2026-03-02`, or that day in parts. */
type Time = number | string | { year: number; month: number; day: number };

interface Point extends Record<string, unknown> {
  time: Time;
}

interface Series {
  data(): Point[];
  seriesType(): string;
  options(): { title: string; visible: boolean };
}

interface Chart {
  chartElement(): Element;
  /** From version 5 on. Before it, a chart does not tell its series. */
  panes(): { getSeries(): Series[] }[];
  timeScale(): { getVisibleRange(): { from: Time; to: Time } | null };
}

const BAR_PARTS = ['open', 'high', 'low', 'close'];

export const lightweightCharts: Reader<Chart> = {
  library: 'Lightweight Charts',

  find(root) {
    const own =
      root.closest('.tv-lightweight-charts') ?? root.querySelector('.tv-lightweight-charts');
    return own
      ? searchFromEvents<Chart>(
          [...own.querySelectorAll('canvas')],
          (chart) => chart.panes && chart.chartElement?.() === own,
        )
      : undefined;
  },

  read(chart) {
    const { from = 0, to = 0 } = chart.timeScale().getVisibleRange() ?? {};
    const isInView = ({ time }: Point): boolean =>
      epochOf(time) >= epochOf(from) && epochOf(time) <= epochOf(to);
    const shown = chart
      .panes()
      .flatMap((pane) => pane.getSeries())
      .filter((series) => series.options().visible);
    return shown.map((series) => {
      const [{ title: name }, type] = [series.options(), series.seriesType()];
      if (type === 'Custom') return unreadType(name, type);
      return plotted<Point>({
        name,
        points: series.data().filter(isInView),
        keys: [{ kind: 'time', offsetAt: IN_UTC, of: ({ time }) => epochOf(time) }],
        values: /Bar|Candlestick/.test(type)
          ? BAR_PARTS.map((part) => value((point) => point[part], part))
          : [value((point) => point.value)],
      });
    });
  },
};

function epochOf(time: Time): number {
  if (typeof time === 'object') return Date.UTC(time.year, time.month - 1, time.day);
  return typeof time === 'number' ? time * 1000 : Date.parse(time);
}
