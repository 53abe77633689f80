// Splices images into a page's body, and leaves every other byte as it is.
import { escapeUTF8 } from 'entities';
import type { Size } from '../../../../shared/geometry.ts';
import type { Appearance, Placement } from '../../../../shared/publishing.ts';
import type { Edition } from '../site/transport.ts';
import { type Outline, outlineOf, type ShownImage, type Tag } from './body-outline.ts';

/** Confluence's own text column; a wider picture would only be shrunk to it. */
const DISPLAY_WIDTH = 760;
const STAMP = 'ri:version-at-save';

export interface Embed extends Appearance {
  filename: string;
  /** The picture's own size in pixels. */
  size: Size;
  ownWidth?: number;
  source: string;
  /** The attachment's version, when the page is to be pointed at it. */
  stamp?: number;
  /** Whether this publish gave the attachment a new version. */
  isNew: boolean;
}

export interface Edit {
  body: string;
  added: string[];
  warnings: string[];
}

type Splice = [start: number, end: number, text: string];

export function countImages(body: string, filename: string): number {
  return outlineOf(body).images.filter((image) => image.filename === filename).length;
}

/** Adds the images that are not shown yet, and points the others at their new versions. */
export function embedImages(
  body: string,
  embeds: Embed[],
  placement: Placement,
  edition: Edition,
): Edit {
  const outline = outlineOf(body);
  const missing = embeds.filter(
    ({ filename }) => !outline.images.some((image) => image.filename === filename),
  );
  const { at, warnings } = insertionPoint(outline, placement);
  const splices: Splice[] = [
    [at, at, missing.map((embed) => markupOf(embed, placement, edition)).join('')],
    ...outline.images.flatMap((shown) =>
      embeds
        .filter(({ filename }) => filename === shown.filename)
        .flatMap((embed) => refresh(body, shown, embed)),
    ),
  ];
  // From the back, so that earlier offsets stay true. Every other byte stays as it was.
  const edited = splices
    .sort(([a], [b]) => b - a)
    .reduce(
      (text, [start, end, inserted]) => text.slice(0, start) + inserted + text.slice(end),
      body,
    );
  return {
    body: edited,
    added: missing.map(({ filename }) => filename),
    warnings: missing.length > 0 ? warnings : [],
  };
}

function insertionPoint(
  { top, end, headings }: Outline,
  { position, heading }: Placement,
): { at: number; warnings: string[] } {
  if (position === 'top') return { at: top, warnings: [] };
  if (position === 'end' || !heading) return { at: end, warnings: [] };
  const found = headings.find(
    ({ text }) => text.toLowerCase() === heading.replace(/\s+/g, ' ').trim().toLowerCase(),
  );
  return found
    ? { at: found.end, warnings: [] }
    : { at: end, warnings: [`The page has no heading "${heading}", so new images go at its end.`] };
}

function refresh(
  body: string,
  { image, reference }: ShownImage,
  { stamp, isNew, size }: Embed,
): Splice[] {
  const current = reference.attributes[STAMP];
  if (stamp === undefined || !(current === undefined ? isNew : Number(current) < stamp)) return [];
  // The editor notes the picture's size, and would distort a new one of another shape.
  const sizes = (['width', 'height'] as const).filter(
    (side) => `ac:original-${side}` in image.attributes,
  );
  return [
    setAttribute(body, reference, STAMP, stamp),
    ...sizes.map((side) => setAttribute(body, image, `ac:original-${side}`, size[side])),
  ];
}

function setAttribute(body: string, { start, end }: Tag, name: string, value: number): Splice {
  const attributes = [...body.slice(start, end).matchAll(/([^\s=<>]+)\s*=\s*("[^"]*"|'[^']*')/g)];
  const existing = attributes.find(([, found]) => found === name);
  const anchor = existing ?? attributes.at(-1);
  const after = start + (anchor ? anchor.index + anchor[0].length : 0);
  return existing
    ? [after - String(existing[2]).length + 1, after - 1, String(value)]
    : [after, after, ` ${name}="${value}"`];
}

function markupOf(
  { filename, alt = '', caption, width, size, ownWidth = size.width, source, stamp }: Embed,
  { link }: Placement,
  edition: Edition,
): string {
  const opening = `<ac:image ac:alt="${escapeText(alt)}" ac:width="${width ?? Math.min(ownWidth, DISPLAY_WIDTH)}">`;
  const reference = `<ri:attachment ri:filename="${escapeText(filename)}"${stamp ? ` ${STAMP}="${stamp}"` : ''} />`;
  const anchor =
    link && /^https?:\/\//.test(source) && `<a href="${escapeText(source)}">Source</a>`;
  const words = [caption && escapeText(caption), anchor].filter(Boolean).join(' ');
  // Cloud's images stand between paragraphs and have captions of their own. Data Center's do neither.
  return edition === 'cloud'
    ? `${opening}${reference}${words && `<ac:caption><p>${words}</p></ac:caption>`}</ac:image>`
    : `<p>${opening}${reference}</ac:image></p>${words && `<p><em>${words}</em></p>`}`;
}

/** XML has no way to write control characters at all. */
function escapeText(text: string): string {
  return escapeUTF8(text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' '));
}
