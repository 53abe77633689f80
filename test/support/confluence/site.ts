import { SaxesParser } from 'saxes';
import { asInEditor } from './editor.ts';

export class ApiError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export const SPACES = [
  { id: '98305', key: 'OPS', name: 'Operations' },
  { id: '98306', key: 'HR', name: 'People' },
];

export const spaceOf = (page) => SPACES.find(({ key }) => key === page.space);

/** What a Confluence holds, and the rules that both editions apply to it. */
export function createSite(edition, switches) {
  const pages = new Map();
  let lastId = 1000;

  function addPage({ title = `Page ${lastId}`, body = '<p>Hello</p>', ...rest } = {}) {
    const page = {
      id: String(++lastId),
      type: 'page',
      space: 'OPS',
      createdOn: '2026-01-01',
      status: 'current',
      version: 1,
      attachments: [],
      title,
      body,
      ...rest,
    };
    pages.set(page.id, page);
    return page;
  }

  function readable(id) {
    const page = pages.get(id);
    if (!page || page.restricted === 'read' || page.unseenReads-- > 0)
      throw new ApiError(404, `Cannot find a page with id [${id}]`);
    return page;
  }

  /** Content is missing unless it has the type and one of the statuses asked for. */
  function find(id, { type = undefined, statuses = undefined }) {
    const page = readable(id);
    if ((type && page.type !== type) || (statuses && !statuses.includes(page.status)))
      throw new ApiError(404, `No content found with id [${id}]`);
    return page;
  }

  function save(id, { type, title, body, version, status }) {
    const page = readable(id);
    if (type !== page.type) throw new ApiError(edition === 'cloud' ? 404 : 400, 'Wrong type');
    if (page.restricted)
      throw new ApiError(edition === 'cloud' ? 404 : 403, `Not permitted to update page ${id}`);
    if (!title || typeof body !== 'string' || !version)
      throw new ApiError(400, 'Missing required field');
    if (version.number !== page.version + 1) {
      throw new ApiError(
        409,
        `Version must be incremented on update. Current version is: ${page.version}, provided: ${version.number}`,
      );
    }
    assertWellFormed(body);
    if (switches.ignoresIdenticalSave && body === page.body) return page;
    // The worst that the documentation allows: the editor's unpublished work is gone.
    if (switches.keepsOldDraft) page.draft ??= asInEditor(page.body);
    else delete page.draft;
    const stored = switches.rewritesOnSave ? rewrite(page, body) : body;
    return Object.assign(page, {
      title,
      body: stored,
      version: version.number,
      minorEdit: version.minorEdit,
      status: status ?? page.status,
    });
  }

  /** Even a save through the API is tidied, and on Cloud stamped with attachment versions. */
  function rewrite(page, body) {
    const kept = switches.dropsComments ? body.replace(/<!--.*?-->/gs, '') : body;
    return kept.replace(/<ri:attachment ri:filename="([^"]*)"\s*\/>/g, (_, name) => {
      const version = page.attachments.find(({ filename }) => filename === name)?.versions.length;
      const stamp = edition === 'cloud' && version ? ` ri:version-at-save="${version}"` : '';
      return `<ri:attachment ri:filename="${name}"${stamp} />`;
    });
  }

  function attach(page, { filename, ...version }, existing = undefined) {
    if (page.restricted && page.restricted !== 'save')
      throw new ApiError(403, 'Not permitted to add attachments');
    if (version.bytes.length > switches.attachmentLimit)
      throw new ApiError(404, 'Attachment exceeds the maximum size');
    if (!existing && page.attachments.some((other) => other.filename === filename)) {
      throw new ApiError(
        400,
        `Cannot add a new attachment with same file name as an existing attachment: ${filename}`,
      );
    }
    const id = `${edition === 'cloud' ? 'att' : ''}${++lastId}`;
    const attachment = existing ?? { id, pageId: page.id, filename, versions: [] };
    if (!existing)
      page.attachments.push(
        Object.assign(attachment, { unlistedReads: switches.listLags ? 1 : 0 }),
      );
    attachment.versions.push(version);
    return attachment;
  }

  function create({ title, body, parentId }) {
    if (readable(parentId).restricted)
      throw new ApiError(edition === 'cloud' ? 404 : 403, 'Not permitted');
    const { space } = find(parentId, { type: 'page' });
    if (titled({ title, space }).length > 0)
      throw new ApiError(400, 'A page with this title already exists');
    return addPage({ title, body, parentId, space, unseenReads: switches.newPageLags ? 1 : 0 });
  }

  /** The page as its editor has it. */
  function draftOf(id) {
    const page = readable(id);
    if (page.draft === undefined && !switches.alwaysHasDraft) throw new ApiError(404, 'No draft');
    return {
      ...page,
      status: 'draft',
      version: 1,
      title: page.draftTitle ?? page.title,
      body: page.draft ?? asInEditor(page.body),
    };
  }

  const listed = (id, filename) =>
    readable(id).attachments.filter(
      (file) => !(file.unlistedReads-- > 0) && (!filename || file.filename === filename),
    );

  /** The bytes that a reader sees for an image, or undefined where it is missing or broken. */
  function displayed(page, filename) {
    const reference = [...page.body.matchAll(/<ac:image[^>]*>\s*(<ri:attachment [^>]*>)/g)].find(
      ([, tag]) => tag.includes(`"${filename}"`),
    );
    const stamp = switches.pinsVersion && reference?.[1].match(/version-at-save="(\d+)"/)?.[1];
    const version =
      reference &&
      page.attachments
        .find((file) => file.filename === filename)
        ?.versions.at(stamp ? stamp - 1 : -1);
    return version?.mediaType.startsWith('image/') ? version.bytes : undefined;
  }

  const home = addPage({ title: 'Operations home' });
  const titled = ({ title, space, type = 'page', statuses = ['current'] }) =>
    [...pages.values()].filter(
      (page) =>
        page.space === space &&
        page.type === type &&
        statuses.includes(page.status) &&
        page.restricted !== 'read' &&
        page.title.toLowerCase() === title?.toLowerCase(),
    );
  return {
    pages,
    home,
    addPage,
    readable,
    find,
    titled,
    save,
    attach,
    create,
    draftOf,
    listed,
    displayed,
  };
}

function assertWellFormed(body) {
  try {
    new SaxesParser().write(`<root>${body.replace(/&[a-z]\w*;/gi, '')}</root>`).close();
  } catch (error) {
    throw new ApiError(400, `Error parsing xhtml: ${error.message}`);
  }
}

/** One page of a list: 50 at most, as a server may cut any limit, with a link to the rest. */
export function paged(items, { query, url }, cursorName, linkOf = (path) => path) {
  const start = Number(query[cursorName] ?? 0);
  const limit = Math.min(Number(query.limit ?? 50), 50);
  const results = items.slice(start, start + limit);
  const next = linkOf(
    `${url.split('?')[0]}?${new URLSearchParams({ ...query, [cursorName]: start + limit })}`,
  );
  return {
    results,
    start,
    limit,
    size: results.length,
    _links: start + limit < items.length ? { next } : {},
  };
}
