import { type Zippable, zipSync } from 'fflate';
import { createStemNamer } from '../../../shared/file-names.ts';
import { SLIDE_SLOT, slotOf } from '../../../shared/report/grid.ts';
import type { Deck, Report, ReportLayout } from '../../../shared/report/report.ts';
import type { Scene } from '../../../shared/scene/scene.ts';
import { sceneToSvg } from '../../../shared/scene/to-svg.ts';
import { tableFile } from '../../../shared/table/table-files.ts';
import { t } from '../../platform/i18n.ts';
import { sceneFor, type TrayChart } from '../../platform/tray-chart.ts';
import type { BuildOptions } from '../../report/progress.ts';

export function reportOf(charts: TrayChart[], layout: ReportLayout): Report {
  const slot = slotOf(layout);
  return {
    name: layout.title || t('report'),
    layout,
    charts: charts.map((chart) => ({ ...chart, scene: sceneFor(chart, slot) })),
  };
}

export function deckOf(charts: TrayChart[], name: string): Deck {
  return {
    name,
    charts: charts.map((chart) => ({ ...chart, scene: sceneFor(chart, SLIDE_SLOT) })),
  };
}

/** Each chart as PNG and SVG, with its numbers as CSV where it has any. */
export async function buildZip(
  charts: TrayChart[],
  { signal, onProgress }: BuildOptions,
): Promise<Blob> {
  const stemFor = createStemNamer();
  const files: Zippable = {};
  const bytesOf = async (blob: Blob): Promise<Uint8Array> =>
    new Uint8Array(await blob.arrayBuffer());
  for (const [index, { title, png, scenes, table }] of charts.entries()) {
    signal?.throwIfAborted();
    onProgress?.(index / charts.length);
    const stem = stemFor(title);
    files[`${stem}.png`] = [await bytesOf(png), { level: 0 }];
    files[`${stem}.svg`] = new TextEncoder().encode(sceneToSvg(scenes[0] as Scene, title));
    if (table) files[`${stem}.csv`] = await bytesOf(await tableFile(table, 'csv'));
  }
  return new Blob([zipSync(files) as Uint8Array<ArrayBuffer>], { type: 'application/zip' });
}
