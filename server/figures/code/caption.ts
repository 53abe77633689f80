import type { Size } from '../../../shared/geometry.ts';
import type { Font, Lettering } from '../artwork/artwork.ts';
import { widthOf } from '../artwork/type.ts';

/** In ems. */
const LINE = { height: 1.2, baseline: 0.9 };
const AIR = { below: 0.45, beside: 0.5 };
/** A line shrinks this far before it is broken. */
const LEAST_SHRUNK = 0.65;
/** Type is measured at this size, since small sizes are rounded. */
const MEASURED_SIZE = 100;

export interface Caption extends Size {
  lines: string[];
  font: Font;
}

function lengthOf(text: string, font: Font): number {
  return (widthOf(text, { ...font, size: MEASURED_SIZE }) * font.size) / MEASURED_SIZE;
}

export function centredLettering(
  text: string,
  middle: number,
  y: number,
  font: Font,
  fill: string,
): Lettering {
  const width = lengthOf(text, font);
  return { kind: 'lettering', text, x: middle - width / 2, y, width, font, fill };
}

export function setCaption(text: string, wanted: Font, width: number): Caption {
  if (text === '') return { lines: [], font: wanted, width: 0, height: 0 };
  const paragraphs = text.split(/\r?\n/);
  const longest = Math.max(...paragraphs.map((paragraph) => lengthOf(paragraph, wanted)));
  const room = Math.max(width / 2, width - 2 * AIR.beside * wanted.size);
  const shrunk = Math.min(1, room / longest);
  const font = { ...wanted, size: wanted.size * Math.max(shrunk, LEAST_SHRUNK) };
  const lines =
    shrunk >= LEAST_SHRUNK ? paragraphs : paragraphs.flatMap((each) => wrap(each, font, room));
  return { lines, font, width, height: (lines.length * LINE.height + AIR.below) * font.size };
}

/** At a space, where a line has one. */
function wrap(text: string, font: Font, room: number): string[] {
  const lines: string[] = [];
  let line = '';
  for (const character of text) {
    if (line && lengthOf(line + character, font) > room) {
      const end = (line + character).lastIndexOf(' ') + 1 || line.length;
      lines.push(line.slice(0, end).trimEnd());
      line = line.slice(end);
    }
    line = (line + character).trimStart();
  }
  return [...lines, line];
}

/** `unit` is the caption's lengths to one of the marks'. */
export function letteringOf(
  { lines, font }: Caption,
  unit: number,
  middle: number,
  top: number,
  fill: string,
): Lettering[] {
  const size = font.size / unit;
  return lines.map((line, index) =>
    centredLettering(
      line,
      middle,
      top + (index * LINE.height + LINE.baseline) * size,
      { ...font, size },
      fill,
    ),
  );
}
