import { Failure } from '../../../../shared/errors.ts';
import { type Titled, unusableKind } from './api.ts';

/** A page by id, by title, or a space's home page when there is no title. */
export type PageReference = { host?: string } & (
  | { id: string }
  | (Partial<Titled> & { spaceKey: string })
);

/** Reads a page id, or an address that people copy from Confluence. */
export function parsePageReference(pasted: string): PageReference {
  const text = pasted.trim();
  if (!text) throw new Failure('BAD_PAGE', 'Give a Confluence page, by its address or its id.');
  if (/^\d{1,20}$/.test(text)) return { id: text };
  const url = /^https?:\/\//i.test(text) ? text : `https://${text}`;
  const reference = URL.canParse(url) && fromUrl(new URL(url));
  if (reference) return { ...reference, host: new URL(url).hostname };
  throw new Failure(
    'BAD_PAGE',
    `"${text.slice(0, 200)}" is not a Confluence page. Open the page and paste its address, or give its numeric id.`,
  );
}

function fromUrl({ pathname, searchParams: query }: URL): PageReference | undefined {
  const [, kind] = pathname.match(/\/spaces\/[^/]+\/(folder|whiteboard|database|embed)\//) ?? [];
  if (kind) throw unusableKind(kind);
  if (/^\/l\/cp?\//.test(pathname)) {
    throw new Failure(
      'BAD_PAGE',
      'Only a browser can follow that short link. Open it, and paste the address that it leads to.',
    );
  }

  const id =
    pathname.match(/\/spaces\/[^/]+\/pages\/(?:edit(?:-v2)?\/)?(\d+)(?:\/|$)/)?.[1] ??
    pathname.match(
      /\/spaces\/[^/]+\/blog\/(?:edit(?:-v2)?\/|\d{4}\/\d\d\/\d\d\/)(\d+)(?:\/[^/]*)?$/,
    )?.[1] ??
    pathname.match(/\/spaces\/[^/]+\/blog\/(\d{5,})(?:\/[^/]*)?$/)?.[1] ??
    query.get('pageId') ??
    query.get('draftId') ??
    query.get('homepageId');
  if (id) return /^\d{1,20}$/.test(id) ? { id } : undefined;

  const [, blog, day, post] =
    pathname.match(/\/display\/([^/]+)\/(\d{4}\/\d\d\/\d\d)\/([^/]+)\/?$/) ?? [];
  if (blog && day && post) return { ...titled(blog, post), postedOn: day.replaceAll('/', '-') };

  const [, space, title] =
    pathname.match(/\/display\/([^/]+)(?:\/([^/]+))?\/?$/) ??
    pathname.match(/\/spaces\/([^/]+)(?:\/overview)?\/?$/) ??
    [];
  if (space) return title ? titled(space, title) : { spaceKey: decode(space) };

  const tinyPath = query.has('urlIdentifier') ? `/x/${query.get('urlIdentifier')}` : pathname;
  const [, tinyCode] = tinyPath.match(/\/x\/([\w-]{1,11})\/?$/) ?? [];
  if (tinyCode) return { id: decodeTinyLink(tinyCode) };

  const spaceKey = query.get('spaceKey');
  // A page that is only being made has no address yet.
  if (!spaceKey || /\/create\w*\.action$/.test(pathname)) return undefined;
  const postedOn = query
    .get('postingDay')
    ?.replace(/\/(\d\d?)/g, (_, part) => `-${part.padStart(2, '0')}`);
  return { spaceKey, title: query.get('title') ?? undefined, postedOn };
}

function titled(space: string, title: string): Titled {
  return { spaceKey: decode(space), title: decode(title.replaceAll('+', ' ')) };
}

function decode(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}

/** Base64 of a little-endian id, with `-` and `_` the other way round from base64url. */
function decodeTinyLink(code: string): string {
  const base64 = code.replaceAll('-', '/').replaceAll('_', '+').padEnd(11, 'A');
  return Buffer.from(base64, 'base64').readBigUInt64LE().toString();
}
