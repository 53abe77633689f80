import type { ArcElement, Chart, Plugin } from 'chart.js';
import { addRoundedRectPath, toPadding, toRadians, toTRBLCorners } from 'chart.js/helpers';
import type { Config } from '../../../../shared/chart-config.ts';
import { sizeOf, writeCentred } from './text.ts';

/** A needle on a doughnut for each of `pointers`, a `{ share, text }`. Sizes are percentages. */
export const gaugeNeedle: Plugin = {
  id: 'gaugeNeedle',
  afterDatasetsDraw(chart, _, { pointers = [], needle, valueLabel }: Config) {
    for (const [index, { share, text }] of pointers.entries()) {
      const arc = chart.getDatasetMeta(index).data[0] as ArcElement | undefined;
      if (!arc || share === null) continue;
      const { rotation, circumference } = chart.options as Config;
      drawNeedle(chart, arc, toRadians(rotation - 90 + share * circumference), needle);
      if (valueLabel.display) drawValue(chart, arc, text, valueLabel);
    }
  },
};

function drawNeedle({ ctx, chartArea }: Chart, arc: ArcElement, angle: number, look: Config): void {
  const percent = chartArea.width / 100;
  const halfWidth = (look.widthPercentage * percent) / 2;
  const length =
    arc.innerRadius + ((arc.outerRadius - arc.innerRadius) * look.lengthPercentage) / 100;
  ctx.save();
  ctx.translate(arc.x, arc.y);
  ctx.rotate(angle);
  ctx.fillStyle = look.color;
  ctx.beginPath();
  ctx.arc(0, 0, look.radiusPercentage * percent, 0, 2 * Math.PI);
  ctx.fill();
  ctx.beginPath();
  ctx.moveTo(0, -halfWidth);
  ctx.lineTo(length, 0);
  ctx.lineTo(0, halfWidth);
  ctx.fill();
  ctx.restore();
}

function drawValue({ ctx, chartArea }: Chart, arc: ArcElement, text: string, look: Config): void {
  const lines = [{ text, color: look.color, font: { size: look.fontSize, lineHeight: 1 } }];
  const { width, height } = sizeOf(ctx, lines);
  const padding = toPadding(look.padding);
  const middle = { x: arc.x, y: arc.y - (look.bottomMarginPercentage * chartArea.width) / 100 };
  ctx.save();
  ctx.fillStyle = look.backgroundColor;
  ctx.beginPath();
  addRoundedRectPath(ctx, {
    x: middle.x - width / 2 - padding.left,
    y: middle.y - height / 2 - padding.top,
    w: width + padding.width,
    h: height + padding.height,
    radius: toTRBLCorners(look.borderRadius),
  });
  ctx.fill();
  ctx.restore();
  writeCentred(ctx, lines, middle);
}
