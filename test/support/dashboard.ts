import { decode, findColour } from './pixels.ts';
import { bundle, startSite } from './site.ts';

export const SALES = { title: 'Sales', series: 'Euros', data: [3, 9, 5], colour: [220, 30, 30] };
export const COSTS = { title: 'Costs', series: 'Rent', data: [4, 2, 7], colour: [30, 60, 220] };
export const LOGIN =
  '<form><input name="user"><input type="password"><button>Sign in</button></form>';

const SCRIPT = `import Chart from 'chart.js/auto';
  for (const canvas of document.querySelectorAll('canvas[data-chart]')) {
    const { series, data, colour } = JSON.parse(canvas.dataset.chart);
    new Chart(canvas, { type: 'bar', options: { maintainAspectRatio: false, animation: false },
      data: { labels: ['A', 'B', 'C'], datasets: [{ label: series, data, backgroundColor: 'rgb(' + colour + ')' }] } });
  }`;

export const card = (chart, inside = '') => `<section><h2>${chart.title}</h2>
  <div style="width:400px;height:200px;position:relative"><canvas data-chart='${JSON.stringify(chart)}'></canvas>${inside}</div></section>`;

/** A source page that a test changes as it goes. `html` may be a function of the request. */
export async function startDashboard(html = card(SALES) + card(COSTS)) {
  const site = await startSite();
  site.add('/charts.js', await bundle(SCRIPT));
  const dashboard = {
    html,
    site,
    loads: () => site.requests.filter(({ path }) => path === '/board.html').length,
    url: site.add('/board.html', async (request) => {
      const body =
        typeof dashboard.html === 'function' ? await dashboard.html(request) : dashboard.html;
      return `<!doctype html><title>Board</title><body>${body}<script src="/charts.js"></script>`;
    }),
  };
  return dashboard;
}

export const showsChart = (png, { colour }) => findColour(decode(png), colour, 4).width > 100;
