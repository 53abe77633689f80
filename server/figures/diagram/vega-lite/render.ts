import type { Warning } from '../../../../shared/errors.ts';
import type { Easel } from '../../../headless/easel.ts';
import type { Rendered, TextSpec } from '../../spec.ts';
import { drawInBrowser } from '../browser/draw-in-browser.ts';
import { unfence } from '../unfence.ts';
import { dataFilesOf, readDataFiles } from './data-files.ts';
import type { VegaLiteOrder } from './order.ts';
import { readSpec } from './read-spec.ts';

type Spec = TextSpec<{ block?: number }>;

export async function render(spec: Spec, easel: Easel): Promise<Rendered> {
  const warnings: Warning[] = [];
  const diagram = unfence(spec, warnings);
  return drawInBrowser<VegaLiteOrder>(easel, {
    scripts: ['vega-lite/page.js'],
    order: { text: diagram.text, files: await readDataFiles(readSpec(diagram), spec) },
    look: spec,
    warnings,
  });
}

export async function addressesIn(spec: Spec): Promise<string[]> {
  return [...new Set(dataFilesOf(readSpec(unfence(spec, [])), spec.address).values())];
}
