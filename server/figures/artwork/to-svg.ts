import { formatNumbers, type Matrix } from '../../../shared/scene/scene.ts';
import { escapeXml, tag } from '../../../shared/scene/to-svg.ts';
import type { Look } from '../spec.ts';
import type { Artwork, Gradient, Lettering, Mark, Shape } from './artwork.ts';
import { familiesOf } from './type.ts';

/** Plain SVG 1.1, with no script and nothing to load. `shown` is its size, if not that of its view box. */
export function artworkToSvg(
  { marks, matrix }: Artwork,
  placing: Matrix,
  { width, height, background }: Look,
  title: string,
  shown?: { width: string; height: string },
): string {
  const root = {
    xmlns: 'http://www.w3.org/2000/svg',
    'xmlns:xlink': 'http://www.w3.org/1999/xlink',
    width,
    height,
    ...shown,
    viewBox: `0 0 ${width} ${height}`,
    'xml:space': 'preserve',
  };
  const transform = [placing, matrix ?? []]
    .flatMap((each) => (each.length > 0 ? `matrix(${formatNumbers(each, 5)})` : []))
    .join(' ');
  const parts = [
    title && tag('title', {}, escapeXml(title)),
    background !== 'transparent' && tag('rect', { width, height, fill: background }),
    tag('g', { transform }, marks.map(write).join('\n')),
  ];
  return `<?xml version="1.0" encoding="UTF-8"?>\n${tag('svg', root, parts.filter(Boolean).join(''))}`;
}

function write(mark: Mark, index: number): string {
  if (mark.kind === 'shape') return shape(mark, `paint${index}`);
  if (mark.kind === 'lettering') return lettering(mark);
  return tag('image', {
    ...mark.box,
    preserveAspectRatio: 'none',
    style: 'image-rendering:pixelated',
    'xlink:href': `data:image/png;base64,${Buffer.from(mark.png).toString('base64')}`,
  });
}

function shape({ path, evenOdd, fill = 'none', stroke }: Shape, id: string): string {
  const outline = tag('path', {
    d: path,
    fill: typeof fill === 'string' ? fill : `url(#${id})`,
    'fill-rule': evenOdd && 'evenodd',
    stroke: stroke?.colour,
    'stroke-width': stroke?.width,
    'stroke-dasharray': stroke?.dash.join(' ') || undefined,
  });
  return typeof fill === 'string' ? outline : gradient(fill, id) + outline;
}

function gradient({ kind, line: [x1, y1, x2, y2], stops }: Gradient, id: string): string {
  const place =
    kind === 'linear' ? { x1, y1, x2, y2 } : { cx: x1, cy: y1, r: Math.hypot(x2 - x1, y2 - y1) };
  return tag(
    `${kind}Gradient`,
    { id, gradientUnits: 'userSpaceOnUse', ...place },
    stops.map(([offset, colour]) => tag('stop', { offset, 'stop-color': colour })).join(''),
  );
}

function lettering({ text, x, y, width, font, fill }: Lettering): string {
  const attributes = {
    x: formatNumbers([x]),
    y: formatNumbers([y]),
    fill,
    'font-family': familiesOf(font),
    'font-size': font.size,
    'font-weight': font.isBold && 'bold',
    'font-style': font.isItalic && 'italic',
    textLength: text.length > 1 && formatNumbers([width]),
    lengthAdjust: text.length > 1 && 'spacingAndGlyphs',
  };
  return tag('text', attributes, escapeXml(text));
}
