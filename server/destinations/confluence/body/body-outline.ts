import { decodeHTML } from 'entities';
import { Parser } from 'htmlparser2';

/** An opening tag, by its offsets in the body. */
export interface Tag {
  start: number;
  end: number;
  attributes: Record<string, string>;
}

/** One of the page's own attachments, shown as an image. */
export interface ShownImage {
  filename: string;
  image: Tag;
  reference: Tag;
}

export interface Outline {
  images: ShownImage[];
  headings: { text: string; end: number }[];
  /** Where content can be added at the top, and at the end. */
  top: number;
  end: number;
}

/** A body has no root, no namespaces and HTML's entities, so it is tokenised, not parsed as XML. */
export function outlineOf(body: string): Outline {
  const outline: Outline = { images: [], headings: [], top: 0, end: body.length };
  const open: (Tag & { name: string })[] = [];
  let heading: string | undefined;

  const parser = new Parser(
    {
      onopentag(name, attributes) {
        const tag = { name, attributes, start: parser.startIndex, end: parser.endIndex + 1 };
        const [grandparent, parent] = [open.at(-2), open.at(-1)];
        if (name === 'ri:attachment' && parent?.name === 'ac:image') {
          outline.images.push({
            filename: decodeHTML(attributes['ri:filename'] ?? ''),
            image: parent,
            reference: tag,
          });
        } else if (
          grandparent?.name === 'ac:image' &&
          outline.images.at(-1)?.reference === parent
        ) {
          // The reference names an owner, so it is another page's attachment.
          outline.images.pop();
        }
        // On a page with columns, all content belongs inside a cell.
        const isFirstCell =
          name === 'ac:layout-cell' &&
          outline.top === 0 &&
          body.slice(0, open[0]?.start).trim() === '';
        if (isFirstCell && body[tag.end - 2] !== '/') outline.top = tag.end;
        if (open.length === 0) outline.end = body.length;
        if (/^h[1-6]$/.test(name)) heading = '';
        open.push(tag);
      },
      ontext(text) {
        if (heading !== undefined) heading += text;
      },
      onclosetag(name, isImplied) {
        open.pop();
        if (name === 'ac:layout-cell' && !isImplied) outline.end = parser.startIndex;
        if (!/^h[1-6]$/.test(name)) return;
        const text = decodeHTML(heading ?? '')
          .replace(/\s+/g, ' ')
          .trim();
        if (text && !isImplied)
          outline.headings.push({ text, end: body.indexOf('>', parser.startIndex) + 1 });
        heading = undefined;
      },
    },
    { xmlMode: true, decodeEntities: false },
  );
  parser.end(body);
  return outline;
}
