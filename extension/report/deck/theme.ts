import { toColour } from '../../../shared/scene/colour.ts';
import { type Inks, inksOn } from '../../../shared/scene/lettering.ts';
import type { Colour } from '../../../shared/scene/scene.ts';

/** Stand-ins, which no page is likely to use. */
export const [OWN_COLOUR, AREA_INSIDE] = ['010203', '030201'];
const WHITE: Colour = [255, 255, 255, 1];
const CHART_POINTS = 14;

/** A slide has the colour that its chart had behind it, so that the chart's own colours work. */
export interface Theme {
  ground: Colour;
  inks: Inks;
  /** Of grid lines. */
  rule: string;
  font: string;
  /** Of a native chart's text. */
  points: number;
  /** A CSS colour as it looks on the ground. */
  flatten(css: string): string;
}

export function themeOn(behind = 'white', textScale = 1): Theme {
  const ground = over(toColour(behind), WHITE);
  const inks = inksOn(ground);
  const [red, green, blue] = inks.quiet;
  return {
    ground,
    inks,
    rule: hexOf(over([red, green, blue, 0.22], ground)),
    font: 'Arial',
    points: Math.max(8, Math.round(CHART_POINTS * textScale)),
    flatten: (css) => hexOf(over(toColour(css), ground)),
  };
}

function over([red, green, blue, alpha]: Colour, ground: Colour): Colour {
  const mix = (own: number, at: number): number =>
    own * alpha + (ground[at] as number) * (1 - alpha);
  return [mix(red, 0), mix(green, 1), mix(blue, 2), 1];
}

export function hexOf([red, green, blue]: Colour): string {
  return [red, green, blue]
    .map((channel) => Math.round(channel).toString(16).padStart(2, '0').toUpperCase())
    .join('');
}

/** Without what XML cannot hold. */
export function legible(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ');
}
