// The flat colour behind an element, and the effects on it. `backdrop.ts` has the images.
import { Failure } from '../../../shared/errors.ts';
import { toColour } from '../../../shared/scene/colour.ts';
import { outerLineage } from '../dom/elements.ts';
import { createContext, underlay } from './canvas.ts';
import { colourAfter, type Effect, readColour } from './effects.ts';

const COLOUR_FUNCTION = /\b(?:rgba?|hsla?|hwb|(?:ok)?lab|(?:ok)?lch|color)\([^()]*\)/g;

export function assertIsBackground(wanted: string): void {
  const isColour =
    CSS.supports('color', wanted) && !/var\(|^(inherit|initial|unset|revert)/i.test(wanted);
  if (wanted === 'auto' || isColour) return;
  throw new Failure(
    'BAD_REQUEST',
    `"${wanted}" is not a colour. Try white, #1e293b or transparent.`,
  );
}

/** What filters and opacity do to all that the element shows, its own first. */
export function effectsOn(element: Element | null): Effect[] {
  return element ? effectsAlong(outerLineage(element)) : [];
}

function effectsAlong(line: Element[]): Effect[] {
  let hasBackground = false;
  return line.flatMap((level, index) => {
    const { filter, opacity, backgroundColor } = getComputedStyle(level);
    hasBackground ||= index > 0 && toColour(backgroundColor)[3] > 0.5;
    const effects: Effect[] = filter && filter !== 'none' ? [{ filter }] : [];
    // What is wholly clear is waiting to be scrolled to, and is taken as it will be then.
    if (!(Number(opacity) > 0 && Number(opacity) < 1)) return effects;
    const fading = hasBackground
      ? { fadeInto: colourUnder(line.slice(index + 1), false), amount: 1 - Number(opacity) }
      : { filter: `opacity(${opacity})` };
    return [...effects, fading];
  });
}

/** Stacks every background from the element down to the page. A canvas reads any CSS colour. */
export function colourBehind(element: Element): string {
  return colourUnder(outerLineage(element), true);
}

function colourUnder(line: Element[], withEffects: boolean): string {
  const context = createContext({ width: 1, height: 1 });
  for (const [index, level] of line.entries()) {
    const { backgroundImage, backgroundColor } = getComputedStyle(level);
    const stops = backgroundImage.includes('gradient(')
      ? backgroundImage.match(COLOUR_FUNCTION)
      : null;
    const colours = [...(stops ? [average(stops)] : []), backgroundColor];
    for (const colour of colours.filter((each) => toColour(each)[3] > 0)) {
      const from = isPageBackground(level)
        ? line.indexOf(level.ownerDocument.documentElement)
        : index;
      underlay(context, withEffects ? colourAfter(effectsAlong(line.slice(from)), colour) : colour);
    }
  }
  underlay(context, pageCanvasColour());
  return readColour(context);
}

/** The body lends its background to the whole page, unless the root has one. */
export function isPageBackground(element: Element): boolean {
  const { documentElement, body } = element.ownerDocument;
  if (element !== body) return element === documentElement;
  const { backgroundColor, backgroundImage } = getComputedStyle(documentElement);
  return toColour(backgroundColor)[3] === 0 && backgroundImage === 'none';
}

/** What the browser paints under a page that sets no background. */
export function pageCanvasColour(): string {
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
  return readColour(context);
}
