import type { Scene } from '../scene/scene.ts';

export const PAPERS = ['a4', 'letter'] as const;
export const ORIENTATIONS = ['auto', 'portrait', 'landscape'] as const;
export const CHARTS_PER_PAGE = [1, 2, 4, 6] as const;
export const MAX_NOTE_LENGTH = 400;

export interface ReportLayout {
  paper: (typeof PAPERS)[number];
  /** `auto` turns the page so that its slots are wide. */
  orientation: (typeof ORIENTATIONS)[number];
  perPage: (typeof CHARTS_PER_PAGE)[number];
  /** Heads every page. Empty for none. */
  title: string;
  /** Each chart's source address and capture time. */
  sources: boolean;
  pageNumbers: boolean;
}

export interface ReportChart {
  title: string;
  note?: string;
  source: string;
  /** ISO 8601. */
  capturedAt: string;
  scene: Scene;
}

export interface Report {
  /** For the document's metadata, when the layout has no title. */
  name: string;
  layout: ReportLayout;
  charts: ReportChart[];
}

export interface ReportApi {
  /** Charts are handed over one by one, as a whole report can be too large for one message. */
  stage(key: string, chart: ReportChart): void;
  /** Resolves to a URL of the PDF of the staged charts. */
  build(key: string, report: Omit<Report, 'charts'>): Promise<string>;
  /** Stops the work if it is still going, and frees what it holds. */
  discard(key: string): void;
}

const LETTER_REGIONS = 'US CA MX PH CL CO VE CR GT PA DO SV NI PR BZ'.split(' ');

export function defaultLayout(
  locale = new Intl.DateTimeFormat().resolvedOptions().locale,
): ReportLayout {
  const paper = LETTER_REGIONS.includes(new Intl.Locale(locale).maximize().region ?? '')
    ? 'letter'
    : 'a4';
  return { paper, orientation: 'auto', perPage: 1, title: '', sources: false, pageNumbers: false };
}
