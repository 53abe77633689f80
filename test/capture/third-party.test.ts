import { expect, onTestFinished, test } from 'vitest';
import { useEngine } from '../support/engine.ts';
import { decode, findColour, inkShare } from '../support/pixels.ts';
import { serveThirdParty } from '../support/third-party.ts';

const lab = useEngine();

const TITLES = {
  'sb-admin-2': ['Area Chart', 'Donut Chart', 'Bar Chart'],
  gentelella: [
    ...['Revenue trend', 'Plan growth', 'Sessions & page views', 'Stock OHLC', 'Sales by channel'],
    ...[
      'Top countries',
      'Orders & AOV',
      'Engagement vs retention',
      'v3 vs v4',
      'Conversion funnel',
    ],
    ...['Activity heatmap', 'Quarterly target', 'Traffic sources', 'Devices', 'Monthly mix'],
  ],
  sneat: [
    'Total Revenue',
    '62% Company Growth',
    'Profile Report',
    'Order Statistics',
    'Total Balance',
    'Expenses This Week',
  ],
  // The page names its charts nowhere.
  nvd3: ['Chart 1', 'Chart 2'],
};

async function visit(name) {
  const site = await serveThirdParty(name);
  onTestFinished(site.close);
  return lab.visit(site.url, {
    ready: name === 'sneat' ? '#expensesOfWeek svg' : 'canvas, svg g',
    viewport: { height: 1500 },
  });
}

test.each(Object.entries(TITLES))(
  '%s gives its charts, titled and none blank, and is left as it was',
  async (name, titles) => {
    const tab = await visit(name);
    await tab.leavesPageAlone(async () => {
      const { charts } = await tab.engine.list('always');
      expect(charts.map(({ title }) => title)).toEqual(titles);
      for (const { id, title } of charts) {
        const { dataUrl, warnings } = await tab.engine.capture(id, {
          width: 700,
          scale: 1,
          background: 'auto',
          format: 'png',
        });
        expect([title, warnings, inkShare(decode(dataUrl)) > 0.01]).toEqual([title, [], true]);
      }
    });
  },
);

test("the HTML legend of sb-admin-2's doughnut comes along", async () => {
  const tab = await visit('sb-admin-2 index');
  const { image, height } = await tab.capture({ scale: 1 }, 1);
  const canvasHeight = await tab.page.$eval('#myPieChart', (canvas) => canvas.clientHeight);
  const green = findColour(image, [28, 200, 138]);
  expect(height).toBeGreaterThan(canvasHeight + 20);
  expect(green.y + green.height).toBeGreaterThan(canvasHeight + 20);
});
