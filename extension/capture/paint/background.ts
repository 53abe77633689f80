import { Failure } from '../../../shared/errors.ts';
import { outerLineage } from '../dom.ts';
import { createContext, underlay } from './canvas.ts';

const COLOUR_FUNCTION = /\b(?:rgba?|hsla?|hwb|(?:ok)?lab|(?:ok)?lch|color)\([^()]*\)/g;

export function resolveBackground(wanted: string, element: Element): string {
  if (wanted === 'auto') return colourBehind(element);
  if (CSS.supports('color', wanted) && !/var\(|^(inherit|initial|unset|revert)/i.test(wanted)) {
    return wanted;
  }
  throw new Failure(
    'BAD_REQUEST',
    `"${wanted}" is not a colour. Try white, #1e293b or transparent.`,
  );
}

/** Stacks every background from the element down to the page. A canvas reads any CSS colour. */
export function colourBehind(element: Element): string {
  const context = createContext({ width: 1, height: 1 });
  for (const layer of outerLineage(element)) {
    const style = getComputedStyle(layer);
    const stops = style.backgroundImage.includes('gradient(')
      ? (style.backgroundImage.match(COLOUR_FUNCTION) ?? [])
      : [];
    if (stops.length > 0) underlay(context, average(stops));
    underlay(context, style.backgroundColor);
  }
  underlay(context, pageCanvasColour());
  return readPixel(context);
}

/** What the browser paints under a page that sets no background. */
function pageCanvasColour(): string {
  const meta = document.querySelector<HTMLMetaElement>('meta[name="color-scheme"]');
  const styled = getComputedStyle(document.documentElement).colorScheme;
  const schemes = styled === 'normal' ? (meta?.content ?? '') : styled;
  const prefersDark = matchMedia('(prefers-color-scheme: dark)').matches;
  return schemes.includes('dark') && (prefersDark || !schemes.includes('light'))
    ? '#121212'
    : '#fff';
}

function average(colours: string[]): string {
  const context = createContext({ width: 1, height: 1 });
  context.globalCompositeOperation = 'lighter';
  context.globalAlpha = 1 / colours.length;
  for (const colour of colours) {
    context.fillStyle = colour;
    context.fillRect(0, 0, 1, 1);
  }
  return readPixel(context);
}

function readPixel(context: CanvasRenderingContext2D): string {
  const { data } = context.getImageData(0, 0, 1, 1);
  return `rgb(${data[0]} ${data[1]} ${data[2]} / ${(data[3] ?? 0) / 255})`;
}
