import { area, type Box, intersection, shift, union } from '../../../shared/geometry.ts';
import { toColour } from '../../../shared/scene/colour.ts';
import { rightToLeft } from '../../../shared/scene/direction.ts';
import { metricsOf } from '../../../shared/scene/lettering.ts';
import type { Label } from '../../../shared/scene/scene.ts';
import { holderOf, textsIn, valueShownBy } from '../cards/phrases.ts';
import { boxOf, lineage } from '../dom/elements.ts';
import { holdersOf, isPane } from '../dom/panes.ts';
import { contentBoxOf, isUpright, placementOf } from '../dom/placement.ts';
import { inCase } from '../paint/loaded-fonts.ts';

/** One line of one text node, in the coordinates of the frame. */
export interface Line {
  /** It has no paint where the text stays in the picture under it. */
  label: Label;
  box: Box;
  /** Set where a pane cuts it. */
  clip?: Box;
  holder: Element;
}

interface Run {
  start: number;
  end: number;
  box: Box;
}

/** The text of `element` as the browser has laid it out. */
export function linesIn(element: Element, frame: Box, isBlank: (part: Element) => boolean): Line[] {
  const fields = [...element.querySelectorAll<HTMLInputElement>('input, select')].filter(
    (field) => !lineage(field).some(isBlank),
  );
  const opacity = Number(getComputedStyle(element).opacity);
  return [
    ...[...textsIn(element, isBlank)].flatMap((text) => linesOf(text, element, frame, opacity)),
    ...fields.flatMap((field) => lineOfField(field, frame)),
  ];
}

function fontOf(style: CSSStyleDeclaration): Label['font'] {
  return {
    family: style.fontFamily,
    size: Number.parseFloat(style.fontSize),
    weight: Number(style.fontWeight),
    italic: style.fontStyle !== 'normal',
  };
}

function labelAt(text: string, font: Label['font'], box: Box, zoom: number): Label {
  const { fontBoundingBoxAscent: ascent, fontBoundingBoxDescent: descent } = metricsOf('x', font);
  const baseline = box.y + box.height / 2 + (zoom * (ascent - descent)) / 2;
  const matrix: Label['matrix'] = [zoom, 0, 0, zoom, box.x, baseline];
  return { kind: 'label', text, font, matrix, width: box.width / zoom };
}

export function linesOf(text: Text, top: Element, frame: Box, topOpacity: number): Line[] {
  const holder = holderOf(text);
  const all = lineage(holder);
  const levels = all.slice(0, all.indexOf(top) + 1);
  const styles = levels.map((level) => getComputedStyle(level));
  const [style] = styles as [CSSStyleDeclaration];
  const { matrix } = placementOf(holder);
  if (!isUpright(matrix) || style.writingMode !== 'horizontal-tb') return [];

  const opacity = styles
    .slice(0, -1)
    .reduce((rest, each) => rest * Number(each.opacity), topOpacity);
  const fill = toColour(style.webkitTextFillColor, opacity);
  const isPlain =
    fill[3] > 0 &&
    style.fontVariantCaps === 'normal' &&
    style.webkitTextStrokeWidth === '0px' &&
    styles.every(({ filter }) => filter === 'none');
  if (opacity === 0 || (!fill[3] && styles.every((each) => each.backgroundClip !== 'text')))
    return [];

  const panes = holdersOf(holder).filter(
    (level) => levels.includes(level) && isPane(getComputedStyle(level)),
  );
  const opening = panes.map(boxOf).reduce(intersection, frame);
  const font = fontOf(style);
  const keepsSpaces = /^(pre|pre-wrap|break-spaces)$/.test(style.whiteSpace);
  return runsOf(text, roomBeforeEllipsis(panes[0], font)).flatMap(({ start, end, box }) => {
    const seen = area(intersection(box, opening));
    if (seen < area(box) * 0.2) return [];
    const raw = text.data.slice(start, end).replace(keepsSpaces ? /\s/g : /\s+/g, ' ');
    const shown = raw.replace(/\S+/g, (word) => inCase(word, style)).replaceAll('\u00ad', '');
    const words = style.direction === 'rtl' ? rightToLeft(shown) : shown;
    const place = shift(box, -frame.x, -frame.y);
    return {
      label: { ...labelAt(words, font, place, matrix.a), ...(isPlain && { fill }) },
      box: place,
      clip: seen < area(box) * 0.8 ? shift(opening, -frame.x, -frame.y) : undefined,
      holder,
    };
  });
}

/** Where the pane ends its lines in "…", the letters behind that are laid out but not painted. */
function roomBeforeEllipsis(pane: Element | undefined, font: Label['font']): Box | undefined {
  if (!pane || pane.scrollWidth <= pane.clientWidth) return undefined;
  const { textOverflow, direction } = getComputedStyle(pane);
  if (textOverflow !== 'ellipsis') return undefined;
  const [box, { width }] = [contentBoxOf(pane), metricsOf('…', font)];
  return { ...box, x: box.x + (direction === 'rtl' ? width : 0), width: box.width - width };
}

function runsOf(text: Text, room?: Box): Run[] {
  const range = document.createRange();
  const boxesOf = (start: number, end: number): Box[] => {
    range.setStart(text, start);
    range.setEnd(text, end);
    return Array.from(range.getClientRects(), ({ x, y, width, height }) => ({
      x,
      y,
      width,
      height,
    })).filter((box) => area(box) > 0);
  };
  const isLevel = (a: Box, b: Box): boolean => Math.abs(a.y - b.y) < a.height / 2;
  const isInRoom = (box: Box): boolean => !room || intersection(box, room).width > box.width - 0.5;

  // The whole text if it is on one line, else its words, and the letters of a word that is not.
  const split = (start: number, words: string, finer: RegExp[]): Run[] => {
    const boxes = boxesOf(start, start + words.length);
    const [[first], [pattern, ...rest]] = [boxes, finer];
    if (!first) return [];
    if (boxes.every((box) => isLevel(first, box) && isInRoom(box)))
      return [{ start, end: start + words.length, box: union(boxes) }];
    const parts = pattern ? [...words.matchAll(pattern)] : [];
    return parts.flatMap(({ 0: part, index }) => split(start + index, part, rest));
  };
  const lines: Run[] = [];
  for (const run of split(text.data.search(/\S/), text.data.trim(), [/\S+/g, /./gu])) {
    const line = lines.at(-1);
    if (line && isLevel(line.box, run.box))
      Object.assign(line, { end: run.end, box: union([line.box, run.box]) });
    else lines.push(run);
  }
  return lines;
}

/** The browser does not tell where a field's value stands, so the picture keeps it. */
function lineOfField(field: HTMLInputElement, frame: Box): Line[] {
  const value = valueShownBy(field).trim();
  const content = shift(contentBoxOf(field), -frame.x, -frame.y);
  if (!value || area(content) === 0) return [];
  const font = fontOf(getComputedStyle(field));
  const box = { ...content, width: Math.min(content.width, metricsOf(value, font).width) };
  return [{ label: labelAt(value, font, box, 1), box, holder: field }];
}
