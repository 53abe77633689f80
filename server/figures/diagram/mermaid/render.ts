import type { Warning } from '../../../../shared/errors.ts';
import type { Easel } from '../../../headless/easel.ts';
import type { Rendered, TextSpec } from '../../spec.ts';
import { drawInBrowser } from '../browser/draw-in-browser.ts';
import { unfence } from '../unfence.ts';
import type { MermaidOrder } from './order.ts';

type Style = Pick<MermaidOrder, 'theme'> & { block?: number };

export async function render(spec: TextSpec<Style>, easel: Easel): Promise<Rendered> {
  const warnings: Warning[] = [];
  const { text, linesBefore } = unfence(spec, warnings);
  // Mermaid knows front matter only on the very first line.
  const blank = text.slice(0, text.lastIndexOf('\n', text.search(/\S/)) + 1);
  return drawInBrowser<MermaidOrder>(easel, {
    scripts: ['mermaid/mermaid.min.js', 'mermaid/page.js'],
    order: {
      text: text.slice(blank.length),
      linesBefore: linesBefore + blank.split('\n').length - 1,
      theme: spec.style.theme,
    },
    look: spec,
    warnings,
  });
}
