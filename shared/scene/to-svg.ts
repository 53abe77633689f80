import {
  type Colour,
  formatNumbers,
  type Label,
  type Outline,
  type Scene,
  type SceneNode,
  type Shape,
} from './scene.ts';

type Attributes = Record<string, string | number | false | undefined>;

/** Plain SVG 1.1, with no script and nothing to load, whatever the scene's text holds. */
export function sceneToSvg({ width, height, nodes, fontCss }: Scene, title?: string): string {
  let clips = 0;

  function write(node: SceneNode): string {
    switch (node.kind) {
      case 'group': {
        const id = node.clip && `clip${++clips}`;
        const clip = node.clip
          ? tag('clipPath', { id }, tag('path', outline(node.clip, 'clip-rule')))
          : '';
        const transform = node.matrix && `matrix(${formatNumbers(node.matrix, 5)})`;
        return (
          clip +
          tag('g', { transform, 'clip-path': id && `url(#${id})` }, node.nodes.map(write).join(''))
        );
      }
      case 'shape':
        return tag('path', { ...outline(node, 'fill-rule'), ...paint(node) });
      case 'label':
        return label(node);
      case 'bitmap':
        return tag('image', { ...node.box, preserveAspectRatio: 'none', 'xlink:href': node.png });
    }
  }

  const root = {
    xmlns: 'http://www.w3.org/2000/svg',
    'xmlns:xlink': 'http://www.w3.org/1999/xlink',
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    'xml:space': 'preserve',
  };
  const head =
    (title ? tag('title', {}, escapeXml(title)) : '') +
    (fontCss ? tag('style', {}, escapeXml(fontCss)) : '');
  return `<?xml version="1.0" encoding="UTF-8"?>\n${tag('svg', root, head + nodes.map(write).join(''))}`;
}

function label({ text, matrix, width, font, ...colours }: Label): string {
  const attributes = {
    transform: `matrix(${formatNumbers(matrix, 4)})`,
    'font-family': font.family,
    'font-size': font.size,
    'font-weight': font.weight !== 400 && font.weight,
    'font-style': font.italic && 'italic',
    textLength: text.length > 1 && formatNumbers([width]),
    lengthAdjust: text.length > 1 && 'spacingAndGlyphs',
  };
  return tag('text', { ...attributes, ...paint(colours) }, escapeXml(text));
}

function outline({ path, evenOdd }: Outline, rule: string): Attributes {
  return {
    d: path.map(([command, ...values]) => command + formatNumbers(values)).join(''),
    [rule]: evenOdd && 'evenodd',
  };
}

function paint({ fill, stroke }: Pick<Shape, 'fill' | 'stroke'>): Attributes {
  const colour = (name: string, [red, green, blue, alpha]: Colour): Attributes => ({
    [name]: `rgb(${[red, green, blue].map(Math.round)})`,
    [`${name}-opacity`]: alpha < 1 && formatNumbers([alpha], 3),
  });
  return {
    ...(fill ? colour('fill', fill) : { fill: 'none' }),
    ...(stroke && {
      ...colour('stroke', stroke.colour),
      'stroke-width': formatNumbers([stroke.width], 3),
      'stroke-linecap': stroke.cap !== 'butt' && stroke.cap,
      'stroke-linejoin': stroke.join !== 'miter' && stroke.join,
      'stroke-miterlimit': stroke.join === 'miter' && Math.max(1, stroke.miterLimit),
      'stroke-dasharray': stroke.dash.length > 0 && formatNumbers(stroke.dash),
      'stroke-dashoffset': stroke.dashOffset !== 0 && stroke.dashOffset,
    }),
  };
}

export function tag(name: string, attributes: Attributes, content = ''): string {
  const given = Object.entries(attributes).filter(
    ([, value]) => value !== undefined && value !== false,
  );
  const written = given.map(([key, value]) => ` ${key}="${escapeXml(String(value))}"`).join('');
  return content ? `<${name}${written}>${content}</${name}>` : `<${name}${written}/>`;
}

export function escapeXml(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ')
    .replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

export function svgDataUrl(markup: string): string {
  return `data:image/svg+xml,${encodeURIComponent(markup)}`;
}
