import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { injectReport } from '../../server/headless/inject.ts';
import { traceDashboard } from '../../shared/report/trace-dashboard.ts';
import { readPdf } from './pdf.ts';
import { decode } from './pixels.ts';
import { scratchFolder } from './scratch.ts';
import { A4 } from './vectors.ts';

export const listCards = async ({ engine }) => (await engine.list('never', true)).charts;

export const named = (cards) => cards.map(({ library, title }) => `${library}: ${title}`);

/** The page layout of the cards that `keep` lets through. */
export async function pagePdf(browser, tab, { keep = () => true, layout = {} } = {}) {
  const { charts, headings } = await tab.engine.list('always', true);
  const traced = await traceDashboard(tab.engine, [...headings, ...charts.filter(keep)]);
  const page = await browser.newPage();
  const maker = await injectReport(page);
  for (const piece of traced.pieces) await maker.stagePiece('', piece);
  const { url, warnings } = await maker.buildDashboard('', {
    name: 'Untitled',
    layout: { ...A4, ...layout },
    background: 'auto',
    source: 'https://example.com/a',
    capturedAt: '2026-03-01T12:30:00Z',
  });
  await page.close();
  await tab.page.bringToFront();
  const [path, bytes] = [
    join(scratchFolder(), 'page.pdf'),
    Buffer.from(url.split(',')[1], 'base64'),
  ];
  writeFileSync(path, bytes);
  const pdf = readPdf(path);
  const texts = Array.from({ length: pdf.pageCount }, (_, index) => pdf.textOf(index + 1));
  const remarks = [...traced.warnings, ...traced.failed, ...warnings];
  return { ...pdf, path, bytes, texts, text: texts.join(''), traced, remarks };
}

/** Every number that the page writes inside `scope`, in HTML or SVG, where a reader can see it. */
export function numbersOnScreen(page, scope) {
  return page.$$eval(scope, (scopes) =>
    scopes.flatMap((root) => {
      const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
      const numbers = [];
      while (walker.nextNode()) {
        const { parentElement: holder, data } = walker.currentNode;
        const { width, height } = holder.getBoundingClientRect();
        const shows =
          width > 2 &&
          height > 2 &&
          holder.checkVisibility({ checkOpacity: true, checkVisibilityCSS: true });
        if (shows) numbers.push(...(data.match(/\d+([.,]\d+)*/g) ?? []));
      }
      return numbers;
    }),
  );
}

/** Those of the numbers that the text has less often. */
export function missingFrom(text, numbers) {
  const found = text.match(/\d+([.,]\d+)*/g) ?? [];
  return numbers.filter(
    (number) => !found.includes(number) || !found.splice(found.indexOf(number), 1),
  );
}

export const PNG = { scale: 1, background: 'auto', format: 'png' };

/** Opens a page, for a look at its first card. */
export async function openCard(lab, html, options = {}) {
  const tab = await lab.open(html, options);
  const [{ id }] = await listCards(tab);
  return {
    ...tab,
    table: () => tab.engine.table(id),
    capture: async (more = {}) => {
      const picture = await tab.engine.capture(id, { ...PNG, ...more });
      return { ...picture, image: decode(picture.dataUrl) };
    },
  };
}
