import type { Chart } from 'chart.js';
import type { Config } from '../../../shared/chart-config.ts';
import type { Warning } from '../../../shared/errors.ts';

/** Chart.js leaves out, with no word, a point whose date it cannot read. */
export function unreadableDates(chart: Chart): Warning[] {
  const unread = chart.getSortedVisibleDatasetMetas().flatMap(({ iScale, index, _parsed }) => {
    if (!iScale?.type.startsWith('time')) return [];
    const points: unknown[] = chart.data.datasets[index]?.data ?? [];
    return (_parsed as Config[]).flatMap((parsed, at) => {
      const given = Object(points[at])[iScale.axis] ?? chart.data.labels?.[at];
      return given && typeof given === 'string' && parsed?.[iScale.axis] === null ? given : [];
    });
  });
  if (unread.length === 0) return [];
  const detail = `Points whose date could not be read are left out: ${unread.length}, such as "${unread[0]?.slice(0, 40)}". Give its format as the axis's time.parser.`;
  return [{ code: 'UNREADABLE_VALUES', detail }];
}
