// The code for PDFs and that for slides are scripts of their own, loaded when first asked for.

import type * as Deck from '../report/deck/deck.ts';
import type * as Pdf from '../report/pdf.ts';
import { browser } from './browser.ts';

const loadPdf = (): Promise<typeof Pdf> => import(browser.runtime.getURL('pdf.js'));
const loadDeck = (): Promise<typeof Deck> => import(browser.runtime.getURL('deck.js'));

export const buildPdf: typeof Pdf.buildPdf = async (...args) => (await loadPdf()).buildPdf(...args);

export const buildDashboardPdf: typeof Pdf.buildDashboardPdf = async (...args) =>
  (await loadPdf()).buildDashboardPdf(...args);

export const buildDeck: typeof Deck.buildDeck = async (...args) =>
  (await loadDeck()).buildDeck(...args);
