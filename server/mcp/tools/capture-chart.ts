import type { z } from 'zod';
import { fromDataUrl } from '../../../shared/data-url.ts';
import { withExtension } from '../../../shared/file-names.ts';
import { frameOf } from '../../../shared/framing.ts';
import { chartKey, publicAddress } from '../../../shared/source.ts';
import { Subject } from '../../sources/subject.ts';
import { OfChart, pickChart, withCharts } from '../page-charts.ts';
import { type Made, PICTURE_LIMIT, PictureFormat, showPicture } from '../picture.ts';
import { type Context, defineTool, ONLY_READS } from '../tool.ts';

const { width, height, scale, background, card, frame } = Subject.shape;

export const CaptureInput = OfChart.extend({
  width: width.describe('In CSS pixels. Default: as on the page'),
  height,
  scale: scale.default(2).describe('Picture pixels to a CSS pixel'),
  background: background.default('auto').describe('auto, transparent or a CSS colour'),
  card: card.describe('Take the surrounding card, with its heading'),
  frame,
  format: PictureFormat,
});

export const captureChart = defineTool({
  name: 'capture_chart',
  title: "Capture a page's chart",
  description: `Gives a picture of one chart, tile or table of a web page, and stores nothing. "checked" says that it was compared with the page, and matched. ${PICTURE_LIMIT}`,
  annotations: ONLY_READS,
  Input: CaptureInput,
  run: async (input, context) => showPicture(await capture(input, context), input.format),
});

export function capture(input: z.infer<typeof CaptureInput>, context: Context): Promise<Made> {
  const { url, chart, frame, ...options } = input;
  return withCharts(context, url, async (charts, engine) => {
    const { id, position, title, library, stem } = pickChart(charts, chart);
    const { dataUrl, width, height, method, checked, warnings } = await engine.capture(id, {
      ...options,
      frame: frameOf({ frame }, title, url),
    });
    const bytes = new Uint8Array(await fromDataUrl(dataUrl).arrayBuffer());
    return {
      bytes,
      facts: { position, title, library, method, width, height, checked },
      warnings,
      toFile: async () => ({
        filename: withExtension(stem, options.format),
        bytes,
        source: publicAddress(url),
        chartKey: await chartKey(url, stem),
        extras: { isTitled: frame },
      }),
    };
  });
}
