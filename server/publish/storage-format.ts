import { decodeHTML, escapeUTF8 } from 'entities';
import { Parser } from 'htmlparser2';

/** Confluence's own text column; a wider picture would only be shrunk to it. */
const DISPLAY_WIDTH = 760;

export interface Embed {
  filename: string;
  alt: string;
  /** The picture's own width in pixels. */
  width: number;
}

interface Outline {
  /** This page's own attachments that it shows as images. */
  shown: Set<string>;
  /** Where content can be added at the end. */
  end: number;
}

export function showsImage(body: string, filename: string): boolean {
  return outline(body).shown.has(filename);
}

/** Splices in the images that are not shown yet. Every other byte stays as it was. */
export function embedImages(body: string, embeds: Embed[]): string {
  const { shown, end } = outline(body);
  const markup = embeds.filter(({ filename }) => !shown.has(filename)).map(imageMarkup);
  return body.slice(0, end) + markup.join('') + body.slice(end);
}

function imageMarkup({ filename, alt, width }: Embed): string {
  const attributes = `ac:alt="${escapeText(alt)}" ac:width="${Math.min(width, DISPLAY_WIDTH)}"`;
  return `<p><ac:image ${attributes}><ri:attachment ri:filename="${escapeText(filename)}" /></ac:image></p>`;
}

/** XML has no way to write control characters at all. */
function escapeText(text: string): string {
  return escapeUTF8(text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' '));
}

/** A body has no root, no namespaces and HTML's entities, so it is tokenised, not parsed as XML. */
function outline(body: string): Outline {
  const images: { filename: string; onAnotherPage: boolean }[] = [];
  const open: string[] = [];
  let end = body.length;
  const parser = new Parser(
    {
      onopentag(name, attributes) {
        const latest = images.at(-1);
        if (name === 'ri:attachment' && open.at(-1) === 'ac:image') {
          images.push({
            filename: decodeHTML(attributes['ri:filename'] ?? ''),
            onAnotherPage: false,
          });
        } else if (latest && open.at(-1) === 'ri:attachment' && open.at(-2) === 'ac:image') {
          latest.onAnotherPage = true;
        }
        if (open.length === 0) end = body.length;
        open.push(name);
      },
      onclosetag(name, isImplied) {
        open.pop();
        // On a page with columns, all content belongs inside a cell.
        if (name === 'ac:layout-cell' && !isImplied) end = parser.startIndex;
      },
    },
    { xmlMode: true, decodeEntities: false },
  );
  parser.end(body);
  const own = images.filter((image) => !image.onAnotherPage);
  return { shown: new Set(own.map((image) => image.filename)), end };
}
