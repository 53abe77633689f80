import type { Browser, Page } from 'puppeteer-core';
import { preparePage } from '../server/headless/inject.ts';
import { steadyScreenshot } from '../test/support/screenshot.ts';
import type { startSite } from '../test/support/site.ts';

type Site = Awaited<ReturnType<typeof startSite>>;

/** A page of 600 × 300 Chart.js charts, bars and lines in turn, of 12 × 3 values each. */
export function dashboardUrl(site: Site, charts: number): Promise<string> {
  const card = (index: number): string =>
    `<section style="float:left"><h2>Chart ${index + 1}</h2><div style="width:600px;height:300px"><canvas></canvas></div></section>`;
  const script = `import Chart from 'chart.js/auto';
    const labels = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
    document.querySelectorAll('canvas').forEach((canvas, chart) => new Chart(canvas, {
      type: chart % 2 ? 'line' : 'bar',
      data: { labels, datasets: ['North', 'South', 'West'].map((label, set) => ({ label, data: labels.map((_, month) => 20 + (chart * 7 + set * 31 + month * month * 13) % 70) })) },
      options: { animation: false, maintainAspectRatio: false },
    }));`;
  return site.page(Array.from({ length: charts }, (_, index) => card(index)).join(''), { script });
}

export async function openSettled(browser: Browser, url: string, chart = 'canvas'): Promise<Page> {
  const page = await browser.newPage();
  await preparePage(page);
  await page.goto(url);
  await page.waitForSelector(chart);
  await steadyScreenshot(page);
  return page;
}
