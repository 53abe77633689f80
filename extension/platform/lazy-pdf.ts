import browser from 'webextension-polyfill';
import type * as Pdf from '../report/pdf.ts';

/** The PDF code and its fonts are a script of their own, loaded when the first PDF is asked for. */
export const buildPdf: typeof Pdf.buildPdf = async (...args) => {
  const pdf: typeof Pdf = await import(browser.runtime.getURL('pdf.js'));
  return pdf.buildPdf(...args);
};
