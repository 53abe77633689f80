import { mkdir, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { createCanvas, loadImage } from '@napi-rs/canvas';
import { fitInside } from '../../shared/geometry.ts';
import type { ChartFindings } from './survey-chart.ts';
import type { PageFindings } from './survey-page.ts';
import { VERDICTS, verdictOnChart, warningsOf } from './totals.ts';

const CELL = { width: 330, height: 200 };
const [COLUMNS, ROWS, LINE, GUTTER] = [6, 8, 16, 4];
const ROW_HEIGHT = CELL.height + 3 * LINE;

interface Row {
  heading: string;
  remark?: string;
  cells: { picture?: string; caption: string }[];
  /** Higher is worse. */
  rank: number;
}

/** A row for each chart: the screen, then each export. */
export async function writeContactSheets(pages: PageFindings[], folder: string): Promise<void> {
  await rm(folder, { recursive: true, force: true });
  await mkdir(folder);
  const rows = pages.flatMap(rowsOf).sort((a, b) => b.rank - a.rank);
  for (let sheet = 0; sheet * ROWS < rows.length; sheet++) {
    const path = join(folder, `${String(sheet + 1).padStart(3, '0')}.png`);
    await writeFile(path, await drawSheet(rows.slice(sheet * ROWS, (sheet + 1) * ROWS)));
  }
}

function rowsOf(page: PageFindings): Row[] {
  const { name, missed, changed = [], charts, error } = page;
  const faults = Object.entries({ 'not found': missed, 'left changed': changed }).flatMap(
    ([fault, pictures]) =>
      pictures.length > 0
        ? {
            heading: `${name}: ${fault}`,
            cells: pictures.map((picture) => ({ picture, caption: '' })),
          }
        : [],
  );
  if (error) faults.push({ heading: `${name}: ${error}`, cells: [] });
  return [
    ...faults.map((fault) => ({ ...fault, rank: 1 })),
    ...charts.map((chart, index) => rowOf(chart, `${name} #${index + 1}`, page)),
  ];
}

function rowOf(chart: ChartFindings, name: string, { isLive }: PageFindings): Row {
  const verdict = verdictOnChart(chart, isLive);
  const exports = Object.entries(chart.exports);
  const worstGap = Math.max(...exports.map(([, { gap = 0 }]) => gap));
  const remarks = exports.flatMap(([, made]) => made.error ?? warningsOf(made));
  return {
    heading: `${verdict}: ${name}, ${chart.library}, "${chart.title}"`,
    remark: [...new Set(remarks)].join(' '),
    rank: -VERDICTS.indexOf(verdict) - 1 / (1 + worstGap),
    cells: [
      { picture: chart.onScreen, caption: 'screen' },
      ...exports.map(([mode, { picture, method, gap }]) => ({
        picture,
        caption: `${mode}: ${method ?? 'failed'} ${gap?.toFixed(1) ?? ''}`,
      })),
      ...exports.flatMap(([mode, { rejected }]) =>
        rejected ? { picture: rejected.picture, caption: `${mode}: rejected` } : [],
      ),
    ],
  };
}

async function drawSheet(rows: Row[]): Promise<Buffer> {
  const canvas = createCanvas(COLUMNS * (CELL.width + GUTTER), rows.length * ROW_HEIGHT);
  const context = canvas.getContext('2d');
  Object.assign(context, { fillStyle: '#c8c8c8', imageSmoothingQuality: 'high' });
  context.fillRect(0, 0, canvas.width, canvas.height);
  Object.assign(context, { fillStyle: '#000', font: '14px Arial, "Liberation Sans", sans-serif' });
  for (const [index, { heading, remark = '', cells }] of rows.entries()) {
    const top = index * ROW_HEIGHT;
    context.fillText(`${heading}  ${remark}`, GUTTER, top + 1.4 * LINE);
    for (const [column, { picture, caption }] of cells.slice(0, COLUMNS).entries()) {
      const cell = { x: column * (CELL.width + GUTTER), y: top + 3 * LINE, ...CELL };
      context.fillText(caption, cell.x + GUTTER, cell.y - GUTTER);
      if (!picture) continue;
      const image = await loadImage(picture);
      const { x, y, width, height } = fitInside(image, cell);
      context.drawImage(image, x, y, width, height);
    }
  }
  return canvas.encode('png');
}
