import type { Warning } from '../../../../shared/errors.ts';
import { exportArtwork } from '../../artwork/export-artwork.ts';
import type { Rendered, TextSpec } from '../../spec.ts';
import type { GraphvizStyle } from '../styles.ts';
import { unfence } from '../unfence.ts';
import { layOut } from './lay-out.ts';
import { readSvg } from './read-svg.ts';

export async function render(spec: TextSpec<GraphvizStyle>): Promise<Rendered> {
  const warnings: Warning[] = [];
  const artwork = readSvg(await layOut(unfence(spec, warnings), spec.style.layout, warnings));
  if (artwork.marks.length === 0)
    warnings.push({ code: 'EMPTY_FIGURE', detail: 'The graph has nothing to show.' });
  return exportArtwork(artwork, spec, artwork.title, warnings);
}
