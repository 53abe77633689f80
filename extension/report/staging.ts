import type { ReportApi, ReportChart } from '../../shared/report/report.ts';
import type { buildPdf } from './pdf.ts';

interface Staged {
  charts: ReportChart[];
  work: AbortController;
  url?: string;
}

/** `toUrl` makes the finished PDF reachable for whoever asked for it. */
export function createReportApi(
  build: typeof buildPdf,
  toUrl: (pdf: Blob) => string | Promise<string>,
): ReportApi {
  const reports = new Map<string, Staged>();
  const staged = (key: string): Staged => {
    const report = reports.get(key) ?? { charts: [], work: new AbortController() };
    reports.set(key, report);
    return report;
  };
  return {
    stage: (key, chart) => void staged(key).charts.push(chart),
    async build(key, report) {
      const { charts, work } = staged(key);
      const url = await toUrl(await build({ ...report, charts }, { signal: work.signal }));
      staged(key).url = url;
      return url;
    },
    discard(key) {
      const { work, url } = staged(key);
      work.abort();
      if (url) URL.revokeObjectURL(url);
      reports.delete(key);
    },
  };
}
