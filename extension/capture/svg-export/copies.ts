// Three ways to write a page's SVG out as markup.
import { escapeXml, tag } from '../../../shared/scene/to-svg.ts';
import { serialiseSvg } from '../paint/svg-copy.ts';
import { svgLayers } from '../paint/svg-layers.ts';

/** The engine's self-contained copy. It names its fonts, which would outweigh it many times. */
export async function copyOf(svg: SVGSVGElement): Promise<string> {
  const [layer] = await svgLayers(svg, 1, undefined);
  return (layer as { svg: string }).svg;
}

/** The SVG just as it stands, HTML and all, to be drawn as an image. */
export function pictureOf(svg: SVGSVGElement, moreCss = ''): string {
  return withPageCss(serialiseSvg(svg), moreCss);
}

/** An image sees nothing of the page, not even its fonts. */
export function withPageCss(markup: string, moreCss = ''): string {
  const css = (document.head.querySelector('style')?.textContent ?? '') + moreCss;
  return markup.replace(/<\/svg>$/, (end) => tag('style', {}, escapeXml(css)) + end);
}
