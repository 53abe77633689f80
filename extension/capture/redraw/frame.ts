// Sets the title, subtitle and source line around a picture.
import type { CaptureOptions } from '../../../shared/capture.ts';
import type { Size } from '../../../shared/geometry.ts';
import { toColour } from '../../../shared/scene/colour.ts';
import {
  heightOf,
  inksOn,
  lightnessOf,
  paragraph,
  type Style,
} from '../../../shared/scene/lettering.ts';
import type { Colour, Label } from '../../../shared/scene/scene.ts';
import { creditOf } from '../../../shared/source.ts';
import { phrasesIn } from '../cards/phrases.ts';
import type { Chart } from '../chart.ts';
import { lineage } from '../dom/elements.ts';
import { colourBehind } from '../paint/background.ts';

/** The words have the sizes below in a frame this wide, and grow with it. */
const USUAL_WIDTH = 700;
const SIZES = { title: 20, subtitle: 14, credit: 11, gap: 12 };
/** In lightness, from 0 to 1. */
const MIN_CONTRAST = 0.45;

/** The room above and below the chart, margins included. */
interface Framing {
  top: number;
  bottom: number;
  labelsIn(picture: Size): Label[];
}

/** Returns a function that sets the frame's words for a chart of a given width. */
export function createFramer(
  chart: Chart,
  { frame, card, background, textScale = 1 }: Omit<CaptureOptions, 'scale' | 'format'>,
): (width: number) => Framing {
  if (!frame) return () => ({ top: 0, bottom: 0, labelsIn: () => [] });
  const { padding, subtitle = '', source, date } = frame;
  // The picture may show the page's title for it already.
  const isTitled = frame.title === chart.title && (card || chart.kind || chart.drawsTitle);
  const title = isTitled ? '' : (frame.title ?? '');
  const credit = source ? creditOf(source, date ?? new Date().toISOString()) : '';
  const { family, weight, strong, quiet } = lookOfPage(chart, background);

  return (width) => {
    const unit = Math.min(1.8, Math.max(0.85, width / USUAL_WIDTH)) * textScale;
    const style = (size: number, colour: Colour, bold = 400): Style => ({
      size: Math.round(size * unit),
      weight: bold,
      colour,
      family,
    });
    const line = { x: padding, width };
    const heading = paragraph(
      title,
      style(SIZES.title, strong, weight),
      { ...line, y: padding },
      3,
    );
    const below = { ...line, y: padding + heightOf(heading) };
    const head = [...heading, ...paragraph(subtitle, style(SIZES.subtitle, quiet), below, 3)];
    const footAt = (y: number): Label[] =>
      paragraph(credit, style(SIZES.credit, quiet), { ...line, y }, 2);
    const roomFor = (lines: Label[]): number =>
      padding + (lines.length > 0 ? Math.ceil(heightOf(lines) + SIZES.gap * unit) : 0);
    return {
      top: roomFor(head),
      bottom: roomFor(footAt(0)),
      labelsIn: ({ height }) => [...head, ...footAt(height - padding - heightOf(footAt(0)))],
    };
  };
}

/** The font and colour of the chart's own heading, unless they would not show on this background. */
function lookOfPage(
  { root, title }: Chart,
  background: string,
): { family: string; weight: number; strong: Colour; quiet: Colour } {
  const holder = lineage(root)
    .slice(0, 8)
    .find(({ textContent }) => textContent.includes(title));
  const heading = holder && phrasesIn(holder, undefined, 200).find(({ text }) => text === title);
  const style = getComputedStyle(heading?.element ?? root);
  const ground = toColour(background === 'auto' ? colourBehind(root) : background);
  const legible = (css: string, otherwise: Colour): Colour =>
    Math.abs(lightnessOf(toColour(css)) - lightnessOf(ground)) >= MIN_CONTRAST
      ? toColour(css)
      : otherwise;
  const inks = inksOn(ground);
  const strong = legible(style.color, inks.strong);
  const [red, green, blue] = legible(getComputedStyle(root).color, inks.quiet);
  return {
    family: style.fontFamily,
    weight: Math.max(600, Number(style.fontWeight)),
    strong,
    quiet: [red, green, blue, 0.85],
  };
}
