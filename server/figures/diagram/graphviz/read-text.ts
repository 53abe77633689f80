import { DomUtils } from 'htmlparser2';
import type { Font, Mark } from '../../artwork/artwork.ts';
import { widthOf } from '../../artwork/type.ts';
import { colourOf, type Element } from './elements.ts';
import { FILLER, faceOf } from './lettering.ts';

/** All in ems, and downwards from the baseline. */
const SHIFTS: Record<string, number> = { sub: 0.2, super: -0.35 };
const RULES: Record<string, number> = { underline: 0.12, 'line-through': -0.28, overline: -0.85 };
const RULE_WIDTH = 0.06;
/** A centred line may reach this far into its shape's margins. */
const LEEWAY = 0.8;
const ANCHORS: Record<string, number> = { middle: 0.5, end: 1 };

/** A line of text, and the rules under, over or through it. */
export function marksOfText(element: Element): Mark[] {
  const { attribs } = element;
  const given = DomUtils.textContent(element);
  const text = given.replaceAll(FILLER, '');
  const fill = colourOf(attribs.fill ?? 'black', attribs['fill-opacity']);
  if (!fill) return [];
  const face = faceOf(attribs['font-family'] ?? '');
  const font: Font = {
    ...face,
    size: Number(attribs['font-size']),
    isBold: face.isBold || attribs['font-weight'] === 'bold',
    isItalic: face.isItalic || attribs['font-style'] === 'italic',
  };
  const anchor = ANCHORS[attribs['text-anchor'] ?? ''] ?? 0;
  const leeway = anchor > 0 ? LEEWAY * font.size : 0;
  const width = Math.min(widthOf(text, font), widthOf(asMeasured(given), font) + leeway);
  const x = Number(attribs.x) - anchor * width;
  const y = Number(attribs.y) + (SHIFTS[attribs['baseline-shift'] ?? ''] ?? 0) * font.size;
  const rules = Object.entries(RULES).filter(([name]) =>
    attribs['text-decoration']?.includes(name),
  );
  return [
    { kind: 'lettering', text, x, y, width, font, fill },
    ...rules.map(
      ([, drop]): Mark => ({
        kind: 'shape',
        path: `M${x} ${y + drop * font.size}h${width}`,
        stroke: { colour: fill, width: RULE_WIDTH * font.size, dash: [] },
      }),
    ),
  ];
}

/** The room that Graphviz has left for it. It writes a second space as one that does not break. */
function asMeasured(text: string): string {
  return text.replace(/(?!\u00a0)\P{ASCII}/gu, (letter) => ' '.repeat(Buffer.byteLength(letter)));
}
