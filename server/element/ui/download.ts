// Loaded when a reader first asks for a file.
import { isRound, merged } from '../../../shared/chart-config.ts';
import { fileStem } from '../../../shared/file-names.ts';
import { csvText } from '../../../shared/table/table-files.ts';
import { DARK } from '../../tables/dark.ts';
import { type Dress, dressed } from '../plot/dress.ts';
import { loadWhole } from '../plot/library.ts';
import type { ShownNumbers } from '../public-types.ts';
import type { Picture } from '../view/picture.ts';
import { el } from './dom.ts';
import type { Format } from './tools.ts';

const SCALE = 2;
const KEPT_MS = 60_000;

export interface Looks extends Dress {
  width: number;
  height: number;
  subtitle?: string;
  background?: string;
}

export async function download(format: Format, picture: Picture, looks: Looks): Promise<void> {
  const numbers = shownOf(picture);
  const { columns, rows } = numbers;
  const records = (): object[] =>
    rows.map((row) => Object.fromEntries(columns.map((name, at) => [name, row[at]])));
  const file =
    format === 'png'
      ? await pngOf(picture, looks)
      : format === 'csv'
        ? new Blob([csvText(numbers)], { type: 'text/csv' })
        : new Blob([JSON.stringify(records(), null, 2)], { type: 'application/json' });
  const href = URL.createObjectURL(file);
  el('a', { href, download: `${fileStem(picture.title ?? '')}.${format}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEPT_MS);
}

function shownOf({ numbers: { columns, rows }, hidden, config }: Picture): ShownNumbers {
  if (isRound(config)) return { columns, rows: rows.filter((_, at) => !hidden.includes(at)) };
  const shown = <Cell>(row: Cell[]): Cell[] => row.filter((_, at) => !hidden.includes(at - 1));
  return { columns: shown(columns), rows: rows.map(shown) };
}

/** Drawn anew, with the title and the legend that the element has in HTML. */
async function pngOf(picture: Picture, looks: Looks): Promise<Blob> {
  const { Chart, complete } = await loadWhole();
  const { width, height, subtitle, isDark, background = isDark ? DARK.surface : 'white' } = looks;
  const config = dressed(picture, looks);
  const text = [picture.title, subtitle].filter(Boolean);
  const options = merged(config.options, {
    animation: false,
    responsive: false,
    devicePixelRatio: SCALE,
    plugins: text.length > 0 ? { title: { display: true, text } } : undefined,
  });
  const canvas = el('canvas', { width, height });
  const chart = new Chart(canvas, await complete({ ...config, options }));
  try {
    Object.assign(chart.ctx, {
      globalCompositeOperation: 'destination-over',
      fillStyle: background,
    });
    chart.ctx.fillRect(0, 0, width, height);
    return await new Promise((resolve) => canvas.toBlob((blob) => resolve(blob as Blob)));
  } finally {
    chart.destroy();
  }
}
