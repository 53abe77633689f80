import type { Warning } from '../../../../shared/errors.ts';
import type { Artwork } from '../../artwork/artwork.ts';
import { exportArtwork } from '../../artwork/export-artwork.ts';
import { isDark } from '../../canvas/colours.ts';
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
  if (isLostOn(spec.background, artwork))
    warnings.push({
      code: 'LOW_CONTRAST',
      detail: `Its black lines and text are hard to see on ${spec.background}. Set "color" and "fontcolor" in the graph.`,
    });
  return exportArtwork(artwork, spec, artwork.title, warnings);
}

/** A graph with a background of its own begins with that. */
function isLostOn(background: string, { marks }: Artwork): boolean {
  const [first] = marks;
  const hasOwn = first?.kind === 'shape' && first.fill && !first.stroke;
  const hasBlackLines = marks.some(
    (mark) => mark.kind === 'shape' && !mark.fill && mark.stroke?.colour === 'black',
  );
  return !hasOwn && hasBlackLines && isDark(background);
}
