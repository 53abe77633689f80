// Takes a document's charts one message at a time, and then builds it.
import type { Piece } from '../../shared/report/dashboard.ts';
import type { ReportApi, ReportChart } from '../../shared/report/report.ts';
import type { buildDeck } from './deck/deck.ts';
import type { buildDashboardPdf, buildPdf } from './pdf.ts';

interface Staged {
  charts: ReportChart[];
  pieces: Piece[];
  work: AbortController;
  urls: string[];
}

export interface Builders {
  buildPdf: typeof buildPdf;
  buildDashboardPdf: typeof buildDashboardPdf;
  buildDeck: typeof buildDeck;
}

/** `toUrl` makes a finished file reachable for whoever asked for it. */
export function createReportApi(
  builders: Builders,
  toUrl: (file: Blob) => string | Promise<string>,
): ReportApi {
  const reports = new Map<string, Staged>();
  const staged = (key: string): Staged => {
    const report = reports.get(key) ?? {
      charts: [],
      pieces: [],
      work: new AbortController(),
      urls: [],
    };
    reports.set(key, report);
    return report;
  };
  const handOver = async (key: string, file: Blob): Promise<string> => {
    const url = await toUrl(file);
    staged(key).urls.push(url);
    return url;
  };
  return {
    stage: (key, chart) => void staged(key).charts.push(chart),
    stagePiece: (key, piece) => void staged(key).pieces.push(piece),
    async build(key, report) {
      const { charts, work } = staged(key);
      return handOver(key, await builders.buildPdf({ ...report, charts }, work));
    },
    async buildDashboard(key, dashboard) {
      const { pieces, work } = staged(key);
      const { file, warnings } = await builders.buildDashboardPdf({ ...dashboard, pieces }, work);
      return { url: await handOver(key, file), warnings };
    },
    async buildDeck(key, deck) {
      const { charts, work } = staged(key);
      return handOver(key, await builders.buildDeck({ ...deck, charts }, work));
    },
    discard(key) {
      const { work, urls } = staged(key);
      work.abort();
      for (const url of urls) URL.revokeObjectURL(url);
      reports.delete(key);
    },
  };
}
