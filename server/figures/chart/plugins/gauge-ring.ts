import { type ArcElement, Chart, type Plugin } from 'chart.js';
import type { Config } from '../../../../shared/chart-config.ts';
import { writeCentred } from './text.ts';

/** Of the hole's radius. */
const TEXT_SIZE = 0.32;

const arcOf = (chart: Chart) => chart.getDatasetMeta(0).data[0] as ArcElement | undefined;

/** What makes a doughnut a radial gauge: the track under it, and the text in its middle. */
export const gaugeRing: Plugin = {
  id: 'gaugeRing',
  beforeDatasetsDraw(chart, _, { trackColor, backgroundColor }: Config) {
    const [{ ctx }, arc] = [chart, arcOf(chart)];
    if (!arc) return;
    const { x, y, innerRadius, outerRadius } = arc;
    ctx.save();
    Object.assign(ctx, { strokeStyle: trackColor, lineWidth: outerRadius - innerRadius });
    ctx.beginPath();
    ctx.arc(x, y, (innerRadius + outerRadius) / 2, 0, 2 * Math.PI);
    ctx.stroke();
    ctx.fillStyle = backgroundColor ?? 'transparent';
    ctx.beginPath();
    ctx.arc(x, y, innerRadius, 0, 2 * Math.PI);
    ctx.fill();
    ctx.restore();
  },
  afterDatasetsDraw(chart, _, options: Config) {
    const arc = arcOf(chart);
    if (!arc || options.displayText === false) return;
    const size = Number.parseFloat(options.fontSize) * (/em$/.test(options.fontSize) ? 16 : 1);
    const lines = [options.text, options.subText].filter(Boolean).map((text, index) => ({
      text: String(text),
      color: options.fontColor ?? Chart.defaults.color,
      font: {
        family: options.fontFamily ?? undefined,
        size: (size || arc.innerRadius * TEXT_SIZE) / (index + 1),
      },
    }));
    writeCentred(chart.ctx, lines, arc);
  },
};
