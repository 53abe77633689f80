import type { Page } from 'puppeteer-core';
import type { Warning } from '../../../../shared/errors.ts';
import { type Call, type Remote, type Reply, remote } from '../../../../shared/rpc.ts';
import type { SvgExportApi } from '../../../../shared/svg-export.ts';
import type { Easel } from '../../../headless/easel.ts';
import { lookAround } from '../../size.ts';
import type { AskedLook, Look, Rendered } from '../../spec.ts';
import type { DrawingPage, Order } from './drawing-page.ts';
import { pageHtml } from './page-html.ts';
import { pixelSizeOf, printPdf, takePicture } from './print.ts';
import { removeChance } from './remove-chance.ts';
import { runScript } from './run-script.ts';

/** A Gantt chart is as wide as its page. */
const VIEWPORT = { width: 1000, height: 600 };
const MAX_NAMED = 5;

export interface Commission<Asked extends Order> {
  /** In `dist/`. The last one serves a `DrawingPage`. */
  scripts: string[];
  order: Omit<Asked, 'background' | 'width' | 'height'>;
  look: AskedLook;
  /** Those that are known so far. */
  warnings: Warning[];
}

/** Has a language's script draw a diagram, and makes a file of that. */
export function drawInBrowser<Asked extends Order>(
  easel: Easel,
  { scripts, order, look: asked, warnings: earlier }: Commission<Asked>,
): Promise<Rendered> {
  return easel.withPage({
    async setUp(page) {
      await page.setViewport(VIEWPORT);
      await page.setContent(await pageHtml());
      await page.evaluate(removeChance);
      for (const script of [...scripts, ...(asked.format === 'svg' ? ['svg-export/page.js'] : [])])
        await runScript(page, script);
    },

    async draw(page, refused) {
      const drawing = reach<DrawingPage<Order>>(page, 'drawingPage');
      const { width, height } = asked;
      const sketch = await drawing.draw({ ...order, width, height, background: asked.background });
      const { title, background } = sketch;
      const warnings = [...earlier, ...sketch.warnings];
      const look = lookAround(sketch.size, { ...asked, background }, warnings);
      await drawing.frame(pixelSizeOf(look), background, title);
      const bytes = await fileOf(page, look, title, warnings);
      warnings.push(...warningsOfRefusals([...new Set([...sketch.images, ...refused])]));
      return { bytes, warnings, title, size: { width: look.width, height: look.height } };
    },
  });
}

function reach<Api>(page: Page, name: string): Remote<Api> {
  const send = (global: string, call: Call): Promise<Reply> => Reflect.get(window, global)(call);
  return remote<Api>((call) => page.evaluate(send, name, call));
}

async function fileOf(
  page: Page,
  look: Look,
  title: string,
  warnings: Warning[],
): Promise<Uint8Array> {
  if (look.format === 'pdf') return printPdf(page, look);
  if (look.format !== 'svg') return takePicture(page, look);
  const exporter = reach<SvgExportApi>(page, 'svgExport');
  const { markup, isFaithful } = await exporter.exportSvg(look.background, title);
  if (!isFaithful)
    warnings.push({
      code: 'SVG_DIFFERS',
      detail: 'Parts of this diagram look different as SVG. PNG and PDF show it exactly.',
    });
  return Buffer.from(markup);
}

function warningsOfRefusals(addresses: string[]): Warning[] {
  if (addresses.length === 0) return [];
  const named = addresses.slice(0, MAX_NAMED).map((address) => address.slice(0, 200));
  const rest = addresses.length > MAX_NAMED ? ` and ${addresses.length - MAX_NAMED} more` : '';
  const detail = `Diagrams are drawn with no network, so this one lacks ${named.join(', ')}${rest}. An image can be given as a data: URL.`;
  return [{ code: 'NOT_LOADED', detail }];
}
