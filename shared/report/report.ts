// What a PDF or a deck is made of, and the calls that build one.
import type { Plot } from '../plot/plot.ts';
import type { Scene } from '../scene/scene.ts';
import type { Piece } from './dashboard.ts';

export const PAPERS = ['a4', 'letter'] as const;
export const ORIENTATIONS = ['auto', 'portrait', 'landscape'] as const;
export const CHARTS_PER_PAGE = [1, 2, 4, 6] as const;
/** A chart to each slot of a grid, or the cards as they stand on the page. */
export const ARRANGEMENTS = ['grid', 'page'] as const;
export type Arrangement = (typeof ARRANGEMENTS)[number];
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
  /** For slides: the colour behind it, and its numbers if a native chart can show them. */
  ground?: string;
  plot?: Plot;
}

export interface Report {
  /** For the document's metadata, when the layout has no title. */
  name: string;
  layout: ReportLayout;
  charts: ReportChart[];
}

export interface Dashboard
  extends Omit<Report, 'charts'>,
    Pick<ReportChart, 'source' | 'capturedAt'> {
  /** `auto` for the page's own. */
  background: string;
  pieces: Piece[];
}

export interface Deck extends Omit<Report, 'layout'> {
  picturesOnly?: boolean;
  textScale?: number;
}

export interface ReportApi {
  /** Charts are handed over one by one, as a whole report can be too large for one message. */
  stage(key: string, chart: ReportChart): void;
  stagePiece(key: string, piece: Piece): void;
  /** Resolves to a URL of the PDF of the staged charts. */
  build(key: string, report: Omit<Report, 'charts'>): Promise<string>;
  buildDashboard(
    key: string,
    dashboard: Omit<Dashboard, 'pieces'>,
  ): Promise<{ url: string; warnings: string[] }>;
  buildDeck(key: string, deck: Omit<Deck, 'charts'>): Promise<string>;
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
