import type { Picture } from './capture.ts';

export interface Report {
  title: string;
  charts: { title: string; picture: Picture }[];
}

export interface ReportApi {
  /** Resolves to a URL of the finished PDF. */
  buildPdf(report: Report): Promise<string>;
}
